#include "cps/verifier.hpp"

#include "cps/graph.hpp"
#include "cps/representations.hpp"

namespace scm2cpp::cps {
namespace {

struct Fault {
  std::string description;
};

class Verifier {
 public:
  Verifier(const Program& program, Invariants invariants)
      : program_(program), invariants_(invariants) {}

  void verify() {
    for (const FunctionId id : program_.live) {
      if (invariants_ != Invariants::nested || !program_.is_local(program_[id].self))
        verify(program_[id]);
    }
    for (const FunctionId id : program_.live) {
      function_ = &program_[id];
      require(is_verified_[id], "nothing binds the function");
    }
  }

 private:
  void require(bool holds, std::string_view complaint, Var var = Var::none) const {
    if (holds) return;
    std::string text = "in " + std::string(program_[function_->self].name) + ": ";
    text += complaint;
    if (var != Var::none) text += " '" + std::string(program_[var].name) + "'";
    throw Fault{text};
  }

  void bind(Var var) {
    require(program_.is_local(var), "binding of the non-local", var);
    require(!is_bound_[var], "second binding of", var);
    is_bound_[var] = in_scope_[var] = true;
  }

  void use(const Vars& operands) const {
    for (const Var var : operands) {
      require(var != Var::none, "missing operand");
      require(!program_.is_local(var) || in_scope_[var], "use out of scope of", var);
    }
  }

  void verify(const Function& function) {
    const Function* const outer = function_;
    function_ = &function;
    is_verified_[function.id] = true;
    require(function[Label::entry].parameters.empty(), "the entry block has parameters");
    const Predecessors sources = predecessors(function);
    require(sources[Label::entry].empty(), "something leads to the entry block");
    for (const Var parameter : function.parameters) bind(parameter);
    DominatorTree(function).walk([&](Label label) { verify(function[label], sources); },
                                 [&](Label label) {
                                   for_each_binding_in(function[label],
                                                       [&](Var var) { in_scope_[var] = false; });
                                 });
    for (const Var parameter : function.parameters) in_scope_[parameter] = false;
    function_ = outer;
  }

  void verify(const Block& block, const Predecessors& sources) {
    for (const Var parameter : block.parameters) bind(parameter);
    bool may_capture = &block == &(*function_)[Label::entry];
    for (const Instruction& instruction : block.instructions) {
      verify(instruction);
      require(may_capture || instruction.op != Op::capture, "a capture is not at the start");
      may_capture = may_capture && instruction.is_removable();
    }
    use(block.transfer.operands);
    verify(block.transfer, sources);
    if (invariants_ != Invariants::represented) return;
    for_each_typed_operand(program_, *function_, block, [&](Var var, Representation expected) {
      require(
          program_[var].storage == Storage::constant || program_[var].representation == expected,
          "wrong representation of", var);
    });
  }

  void verify(const Instruction& instruction) {
    require(instruction.op != Op::nothing, "a removed instruction is left");
    require(describe(instruction.op).has_result() == (instruction.result != Var::none),
            "an instruction and its operation disagree about a result");
    require(!instruction.may_raise() || instruction.site != SiteId::none, "a check has no site");
    require(instruction.op != (invariants_ == Invariants::nested ? Op::make_closures : Op::fix),
            "closures are made in the wrong way for this stage");
    for (const Var bound : instruction.bound) bind(bound);
    use(instruction.operands);
    if (instruction.result != Var::none) bind(instruction.result);
    if (instruction.op != Op::fix) return;
    for (const Var bound : instruction.bound) verify(program_[program_.function_of(bound)]);
  }

  void verify(const Transfer& transfer, const Predecessors& sources) const {
    const std::size_t operands = transfer.operands.size();
    const std::size_t targets = transfer.targets.size();
    std::size_t passed = transfer.is_call() ? 1 : 0;
    switch (transfer.kind) {
      case TransferKind::unreachable: require(operands + targets == 0, "misshapen dead end"); break;
      case TransferKind::return_: require(operands == 1 && targets == 0, "misshapen return"); break;
      case TransferKind::jump:
        require(targets == 1, "misshapen jump");
        passed = operands;
        break;
      case TransferKind::branch: require(operands == 1 && targets == 2, "misshapen branch"); break;
      case TransferKind::switch_:
        require(operands > 0 && operands == targets, "misshapen switch");
        break;
      case TransferKind::call: require(operands > 0 && targets <= 1, "misshapen call"); break;
      case TransferKind::known_call:
        require(invariants_ == Invariants::nested && operands > 0, "misshapen known call");
        require_parameters(program_.function_of(transfer.operands[0]), operands - 1);
        break;
      case TransferKind::direct_call: require_parameters(transfer.callee, operands); break;
      case TransferKind::dispatch:
        require(operands == function_->clauses.size(), "misshapen dispatch");
        break;
    }
    for (const Label target : transfer.targets) {
      require((*function_)[target].parameters.size() == passed, "a target expects other values");
      require(transfer.kind == TransferKind::jump || sources[target].size() == 1,
              "only jumps may share a target");
    }
  }

  void require_parameters(FunctionId callee, std::size_t count) const {
    require(callee != FunctionId::none && !program_[callee].blocks.empty() &&
                !program_[callee].is_dispatcher() && program_[callee].parameters.size() == count,
            "a known call does not match its function");
  }

  const Program& program_;
  Invariants invariants_;
  const Function* function_ = nullptr;
  IdMap<Var, bool> is_bound_;
  IdMap<Var, bool> in_scope_;
  IdMap<FunctionId, bool> is_verified_;
};

}  // namespace

std::optional<std::string> find_fault(const Program& program, Invariants invariants) {
  try {
    Verifier(program, invariants).verify();
    return std::nullopt;
  } catch (Fault& fault) {
    return std::move(fault.description);
  }
}

}  // namespace scm2cpp::cps

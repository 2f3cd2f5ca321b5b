// Closure conversion: gives every function its free variables explicitly, so that each can become
// a C++ function.
//
// A function that is only ever called by name, and has few free variables, is lambda-lifted: they
// become further parameters, and it needs no closure. Any other gets a flat closure, which is its
// first parameter.
//
//   fix (add)                                  make_closures (add)(n)
//   function add(x)                            function add(self, x)
//     add(x, n)                                  n = free_value(self);  add(x, n)
//
// A lifted function's callers must have its variables to pass, so what each function needs is
// found as a fixed point.

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "cps/analysis/free_variables.hpp"
#include "cps/instruction_builder.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

// Each lifted variable costs a register at every call, and a slot in every frame.
constexpr std::size_t max_lifted_variables = 3;
constexpr std::size_t register_parameters = 5;
// A function normally copies its free variables out of its closure on entry. Its frames then hold
// only the live ones, where holding the closure would keep them all alive. Two kinds read them
// where they are used instead: a function that calls itself, which needs its closure anyway, and
// one with more than this many that does not escape, whose closure dies with the function around
// it.
constexpr std::size_t max_unpacked_variables = 6;

// Which functions are lifted, and the variables that each needs from outside.
class ClosurePlan {
 public:
  ClosurePlan(const Program& program, const Census& census) : program_(program), census_(census) {
    for (const FunctionId id : program.live) {
      const Function& function = program[id];
      is_lifted_[id] = program.is_local(function.self) && !census.escapes(function);
      for_each_operand(function, [&](Var var) {
        if (program.is_local(var) && comes_from_outside(var, id)) mentions_[id].push_back(var);
      });
      make_set(mentions_[id]);
      for (const Var var : mentions_[id]) dependants_[program.function_of(var)].push_back(id);
      for_each_binding(function, [&](Var var) {
        if (program.function_of(var) == FunctionId::none) return;
        bound_[id].push_back(var);
      });
    }
    solve(true);
    solve(false);
  }

  [[nodiscard]] bool is_lifted(FunctionId id) const { return is_lifted_[id]; }
  [[nodiscard]] const VarSet& needs(FunctionId id) const { return needs_[id]; }

 private:
  // A function that is bound here counts too: if it is lifted, a call of it must pass its free
  // variables, and those may come from outside.
  [[nodiscard]] bool comes_from_outside(Var var, FunctionId id) const {
    return census_.owner(var) != id || program_.function_of(var) != FunctionId::none;
  }

  [[nodiscard]] VarSet current_needs(FunctionId id) const {
    VarSet vars;
    const auto add_needs_of = [&](Var var) {
      const VarSet& more = needs_[program_.function_of(var)];
      vars.insert(vars.end(), more.begin(), more.end());
    };
    for (const Var var : mentions_[id]) {
      is_lifted_[program_.function_of(var)] ? add_needs_of(var) : vars.push_back(var);
    }
    for (const Var var : bound_[id]) {
      if (!is_lifted_[program_.function_of(var)]) add_needs_of(var);
    }
    erase_if(vars, [&](Var var) { return census_.owner(var) == id || var == program_[id].self; });
    make_set(vars);
    return vars;
  }

  // Runs twice. The first run decides not to lift a function that would need too many parameters.
  // That leaves variables in the sets that are no longer needed, so the second run computes the
  // sets afresh, with the decisions fixed.
  void solve(bool may_give_up) {
    needs_ = {};
    std::deque<FunctionId> pending(program_.live.rbegin(), program_.live.rend());
    IdMap<FunctionId, bool> is_pending(program_.function_count(), true);
    const auto revisit = [&](FunctionId id) {
      if (id != FunctionId::none && !std::exchange(is_pending[id], true)) pending.push_back(id);
    };
    for (; !pending.empty(); pending.pop_front()) {
      const Function& function = program_[pending.front()];
      is_pending[function.id] = false;
      VarSet vars = current_needs(function.id);
      if (may_give_up) {
        vars.insert(vars.end(), needs_[function.id].begin(), needs_[function.id].end());
        make_set(vars);
      }
      if (vars == needs_[function.id]) continue;
      if (is_lifted_[function.id]) {
        for (const FunctionId dependant : dependants_[function.id]) revisit(dependant);
      }
      revisit(census_.owner(function.self));
      if (may_give_up && vars.size() > max_lifted_variables &&
          vars.size() + function.parameters.size() > register_parameters) {
        is_lifted_[function.id] = false;
      }
      needs_[function.id] = std::move(vars);
    }
  }

  const Program& program_;
  const Census& census_;
  IdMap<FunctionId, bool> is_lifted_;
  IdMap<FunctionId, VarSet> mentions_;
  IdMap<FunctionId, VarSet> bound_;
  IdMap<FunctionId, std::vector<FunctionId>> dependants_;
  IdMap<FunctionId, VarSet> needs_;
};

class FunctionCloser {
 public:
  FunctionCloser(Program& program, const ClosurePlan& plan, Function& function)
      : program_(program), plan_(plan), function_(function), needs_(plan.needs(function.id)) {}

  void run() {
    for (Block& block : function_.blocks) make_needs_explicit(block);
    if (plan_.is_lifted(function_.id)) {
      for (const Var var : needs_) {
        function_.parameters.push_back(renamed_[var] = program_.add_copy(var));
      }
    } else if (program_.is_local(function_.self)) {
      take_closure();
    }
    for (const Label label : function_.labels()) rename_in(function_[label], label == Label::entry);
  }

 private:
  void make_needs_explicit(Block& block) {
    for (Instruction& instruction : block.instructions) {
      if (instruction.op != Op::fix) continue;
      erase_if(instruction.bound,
               [&](Var var) { return plan_.is_lifted(program_.function_of(var)); });
      instruction.op = instruction.bound.empty() ? Op::nothing : Op::make_closures;
      for (const Var closure : instruction.bound) {
        const VarSet& needs = plan_.needs(program_.function_of(closure));
        instruction.operands.insert(instruction.operands.end(), needs.begin(), needs.end());
      }
    }
    Transfer& call = block.transfer;
    if (call.kind != TransferKind::known_call) return;
    call.kind = TransferKind::direct_call;
    call.callee = program_.function_of(call.operands[0]);
    const bool is_lifted = plan_.is_lifted(call.callee);
    if (is_lifted || !program_.is_local(call.operands[0]))
      call.operands.erase(call.operands.begin());
    if (!is_lifted) return;
    const VarSet& needs = plan_.needs(call.callee);
    call.operands.insert(call.operands.end(), needs.begin(), needs.end());
  }

  void take_closure() {
    closure_ = renamed_[function_.self] = program_.add_variable("self");
    function_.parameters.insert(function_.parameters.begin(), closure_);
    function_.takes_closure = true;
    function_.free_count = needs_.size();
    unpacks_ = function_.escapes || needs_.size() <= max_unpacked_variables;
    for_each_operand(function_, [&](Var var) { unpacks_ &= var != function_.self; });
  }

  void rename_in(Block& block, bool is_entry) {
    std::vector<Instruction> instructions = std::exchange(block.instructions, {});
    std::unordered_map<Var, Var> loaded;
    const auto load = [&](Var var) {
      const auto found = std::lower_bound(needs_.begin(), needs_.end(), var);
      if (found == needs_.end() || *found != var) return var;
      Var& copy = loaded[var];
      if (copy != Var::none) return copy;
      copy = program_.add_copy(var);
      block.instructions.push_back({.op = Op::free_value,
                                    .result = copy,
                                    .operands = {closure_},
                                    .number = std::uint32_t(found - needs_.begin())});
      return copy;
    };
    const auto rename = [&](Vars& operands) {
      for (Var& var : operands) {
        const auto found = renamed_.find(var);
        var = found != renamed_.end() ? found->second : load(var);
      }
    };
    if (is_entry && unpacks_) {
      for (const Var var : needs_) renamed_[var] = load(var);
    }
    for (Instruction& instruction : instructions) {
      rename(instruction.operands);
      block.instructions.push_back(std::move(instruction));
    }
    rename(block.transfer.operands);
  }

  Program& program_;
  const ClosurePlan& plan_;
  Function& function_;
  const VarSet& needs_;
  Var closure_ = Var::none;
  bool unpacks_ = false;
  std::unordered_map<Var, Var> renamed_;
};

}  // namespace

void convert_closures(Program& program) {
  const Census census(program);
  const ClosurePlan plan(program, census);
  for (const FunctionId id : program.live) {
    program[id].escapes = id != program.main && census.escapes(program[id]);
    FunctionCloser(program, plan, program[id]).run();
  }
}

}  // namespace scm2cpp::passes

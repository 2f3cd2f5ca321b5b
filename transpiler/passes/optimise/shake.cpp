// Removes whatever the program's effects do not depend on: functions, globals, instructions,
// stores into cells that nothing reads, and the parameters of blocks and of known functions.
//
//   function f(x, unused)                     function f(x)
//     t = cons(x, x)                            return x
//     return x
//
// Everything is presumed dead until an effect is found to need it, so cycles of dead things go too.

#include <utility>

#include "cps/analysis/census.hpp"
#include "cps/prefetching_walk.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

bool is_store(const Instruction& instruction) {
  return instruction.op == Op::cell_set || instruction.op == Op::define_global;
}

class Shaker {
 public:
  explicit Shaker(Program& program)
      : program_(program),
        census_(program),
        is_needed_(program.variable_count()),
        requirements_(program.variable_count()) {}

  void run() {
    need(program_[program_.main].self);
    while (!pending_.empty()) {
      const Var var = pending_.back();
      pending_.pop_back();
      for (const Var requirement : std::exchange(requirements_[var], {})) need(requirement);
      if (program_.function_of(var) != FunctionId::none) scan(program_[program_.function_of(var)]);
    }
    // The arguments go first, since they are found by the positions of the parameters.
    for_each_live_function(program_, [&](Function& function) { sweep_uses(function); });
    for (const FunctionId id : program_.live) sweep_parameters(program_[id]);
  }

 private:
  void need(Var var) {
    if (!std::exchange(is_needed_[var], true)) pending_.push_back(var);
  }

  void need_if(Var condition, Var var) {
    is_needed_[condition] ? need(var) : requirements_[condition].push_back(var);
  }

  // The parameters that receive a transfer's last operands, if they can be removed.
  const Vars* receivers(const Function& function, const Transfer& transfer) const {
    if (transfer.kind == TransferKind::jump) return &function[transfer.targets[0]].parameters;
    if (transfer.kind != TransferKind::known_call) return nullptr;
    const Function& callee = program_[program_.function_of(transfer.operands[0])];
    return census_.escapes(callee) ? nullptr : &callee.parameters;
  }

  void scan(const Function& function) {
    for (const Block& block : function.blocks) {
      for (const Instruction& instruction : block.instructions) scan(instruction);
      const Vars& operands = block.transfer.operands;
      const Vars* parameters = receivers(function, block.transfer);
      const std::size_t first = operands.size() - (parameters == nullptr ? 0 : parameters->size());
      for (std::size_t i = 0; i < operands.size(); ++i) {
        i < first ? need(operands[i]) : need_if((*parameters)[i - first], operands[i]);
      }
    }
  }

  void scan(const Instruction& instruction) {
    if (is_store(instruction)) return need_if(instruction.operands[0], instruction.operands[1]);
    for (const Var operand : instruction.operands) {
      instruction.is_removable() ? need_if(instruction.result, operand) : need(operand);
    }
  }

  void sweep_uses(Function& function) {
    for (Block& block : function.blocks) {
      erase_if(block.instructions, [&](const Instruction& instruction) {
        if (is_store(instruction)) return !is_needed_[instruction.operands[0]];
        return instruction.is_removable() && !is_needed_[instruction.result];
      });
      const Vars* parameters = receivers(function, block.transfer);
      if (parameters == nullptr) continue;
      Vars& operands = block.transfer.operands;
      const std::size_t first = operands.size() - parameters->size();
      std::size_t kept = first;
      for (std::size_t i = 0; i < parameters->size(); ++i) {
        if (is_needed_[(*parameters)[i]]) operands[kept++] = operands[first + i];
      }
      operands.resize(kept);
    }
  }

  void sweep_parameters(Function& function) {
    const auto is_dead = [&](Var var) { return !is_needed_[var]; };
    if (!census_.escapes(function)) {
      erase_if(function.parameters, is_dead);
      function.arity = {function.parameters.size(), false};
    }
    for (const Block& block : function.blocks) {
      if (block.transfer.kind != TransferKind::jump) continue;
      erase_if(function[block.transfer.targets[0]].parameters, is_dead);
    }
  }

  Program& program_;
  const Census census_;
  IdMap<Var, bool> is_needed_;
  IdMap<Var, Vars> requirements_;
  Vars pending_;
};

}  // namespace

void shake(Program& program) { Shaker(program).run(); }

}  // namespace scm2cpp::passes

#include "cps/analysis/census.hpp"

#include "cps/prefetching_walk.hpp"

namespace scm2cpp::cps {

Census::Census(const Program& program) : program_(program), entries_(program.variable_count()) {
  // A function comes after the one that binds it, so its free variables have their owners by then.
  for_each_live_function(program, [&](const Function& function) {
    note_bindings(function);
    note_uses(function);
  });
}

void Census::note_bindings(const Function& function) {
  for_each_binding(function, [&](Var var) { entries_[var].owner = function.id; });
  for (const Label label : function.labels()) {
    std::uint32_t position = 0;
    for (const Instruction& instruction : function[label].instructions) {
      if (instruction.result != Var::none) {
        Entry& entry = entries_[instruction.result];
        entry.is_result = true;
        entry.label = label;
        entry.position = position;
      }
      if (instruction.op == Op::define_global || instruction.op == Op::cell_set) {
        Entry& place = entries_[instruction.operands[0]];
        ++place.stores;
        if (instruction.op == Op::define_global) place.defined_as = instruction.operands[1];
      }
      ++position;
    }
  }
}

void Census::note_uses(const Function& function) {
  for_each_operand(function, [&](Var var) {
    Entry& entry = entries_[var];
    ++entry.uses;
    entry.is_captured |= entry.owner != function.id;
  });
  for (const Block& block : function.blocks) {
    if (block.transfer.kind == TransferKind::known_call)
      ++entries_[block.transfer.operands[0]].calls;
  }
}

const Instruction* Census::definition(Var var) const {
  const Entry& entry = entries_[var];
  if (!entry.is_result) return nullptr;
  const Instruction& instruction = program_[entry.owner][entry.label].instructions[entry.position];
  return instruction.result == var ? &instruction : nullptr;
}

}  // namespace scm2cpp::cps

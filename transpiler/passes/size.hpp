// An estimate of how much C++ some code becomes, in about one unit to a statement.
#pragma once

#include "passes/passes.hpp"

namespace scm2cpp::passes {

// A call that returns costs a frame and a label as well as itself.
[[nodiscard]] inline std::size_t size_of(const Transfer& transfer) {
  if (transfer.is_call()) return transfer.is_tail_call() ? 2 : 4;
  return transfer.control == Control::switch_ ? transfer.targets.size() : 0;
}

// Includes the functions that it binds.
[[nodiscard]] inline std::size_t size_of(const Program& program, const Function& function) {
  std::size_t size = 0;
  for (const Block& block : function.blocks) {
    size += block.instructions.size() + size_of(block.transfer);
    for (const Instruction& instruction : block.instructions) {
      for (const Var bound : instruction.bound) {
        size += 4 + size_of(program, program[program[bound].function]);
      }
    }
  }
  return size;
}

}  // namespace scm2cpp::passes

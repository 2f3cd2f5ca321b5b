// An estimate of how much C++ some code becomes, in about one unit to a statement.
#pragma once

#include "cps/ir.hpp"

namespace scm2cpp::cps {

// A call that returns costs a frame and a label as well as itself.
[[nodiscard]] inline std::size_t size_of(const Transfer& transfer) {
  if (transfer.is_call()) return transfer.is_tail_call() ? 2 : 4;
  return transfer.kind == TransferKind::switch_ ? transfer.targets.size() : 0;
}

[[nodiscard]] inline std::size_t size_of(const Block& block) {
  return block.instructions.size() + size_of(block.transfer);
}

[[nodiscard]] inline std::size_t own_size(const Function& function) {
  std::size_t size = 0;
  for (const Block& block : function.blocks) size += size_of(block);
  return size;
}

// Includes the functions that it binds.
[[nodiscard]] inline std::size_t size_of(const Program& program, const Function& function) {
  std::size_t size = own_size(function);
  for (const Block& block : function.blocks) {
    for (const Instruction& instruction : block.instructions) {
      for (const Var bound : instruction.bound) {
        size += 4 + size_of(program, program[program.function_of(bound)]);
      }
    }
  }
  return size;
}

}  // namespace scm2cpp::cps

// The representation in which each use of an operand expects it, after closure conversion.
#pragma once

#include "cps/ir.hpp"

namespace scm2cpp::cps {

// A foreign function takes and returns as doubles what its signature calls flonums.
[[nodiscard]] inline Representation foreign_representation(TypeUnion type) {
  return type == TypeUnion{TypeName::flonum} ? Representation::raw_double : Representation::value;
}

[[nodiscard]] inline Representation operand_representation(const Instruction& instruction,
                                                           std::size_t index) {
  if (instruction.primitive != nullptr && instruction.primitive->is_foreign()) {
    return foreign_representation(instruction.primitive->signature.parameter(index));
  }
  return describe(instruction.op).operand_representation(index);
}

[[nodiscard]] inline Representation result_representation(const Instruction& instruction) {
  if (instruction.primitive != nullptr && instruction.primitive->is_foreign()) {
    return foreign_representation(instruction.primitive->signature.result);
  }
  return describe(instruction.op).result_representation();
}

[[nodiscard]] inline Representation expected_representation(const Program& program,
                                                            const Function& function,
                                                            const Transfer& transfer,
                                                            std::size_t index) {
  switch (transfer.kind) {
    case TransferKind::return_: return function.result;
    case TransferKind::jump:
      return program[function[transfer.targets[0]].parameters[index]].representation;
    case TransferKind::direct_call:
      return program[program[transfer.callee].parameters[index]].representation;
    default: return Representation::value;
  }
}

// Calls `visit` on each operand in the block, with what its use expects.
template <class Visit>
void for_each_typed_operand(const Program& program, const Function& function, const Block& block,
                            Visit visit) {
  for (const Instruction& instruction : block.instructions) {
    for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
      visit(instruction.operands[i], operand_representation(instruction, i));
    }
  }
  for (std::size_t i = 0; i < block.transfer.operands.size(); ++i) {
    visit(block.transfer.operands[i],
          expected_representation(program, function, block.transfer, i));
  }
}

}  // namespace scm2cpp::cps

// The representation in which each use of an operand expects it, after closure conversion.
#pragma once

#include "cps/ir.hpp"

namespace scm2cpp::cps {

[[nodiscard]] inline Representation expected_representation(const Program& program,
                                                            const Function& function,
                                                            const Transfer& transfer,
                                                            std::size_t index) {
  switch (transfer.control) {
    case Control::return_: return function.result;
    case Control::jump:
      return program[function[transfer.targets[0]].parameters[index]].representation;
    case Control::direct_call:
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
      visit(instruction.operands[i], describe(instruction.op).operand_representation(i));
    }
  }
  for (std::size_t i = 0; i < block.transfer.operands.size(); ++i) {
    visit(block.transfer.operands[i],
          expected_representation(program, function, block.transfer, i));
  }
}

}  // namespace scm2cpp::cps

// What an instruction takes from the heap, after closure conversion.
#pragma once

#include "cps/ir.hpp"
#include "scm2cpp/heap.hpp"

namespace scm2cpp::cps {

// The size of the objects that it makes in line.
[[nodiscard]] inline std::size_t words_made(const Instruction& instruction) {
  const std::size_t operands = instruction.operands.size();
  // Each closure has a header and its code.
  if (instruction.op == Op::make_closures) return 2 * instruction.bound.size() + operands;
  if (describe(instruction.op).behaviour != Behaviour::make) return 0;
  // A pair has no header, and a record's is made from its first operand.
  const bool needs_header = instruction.op != Op::cons && instruction.op != Op::make_record;
  return operands + (needs_header ? 1 : 0);
}

// Anything larger is allocated with a check.
[[nodiscard]] inline std::size_t unchecked_words(const Instruction& instruction) {
  const std::size_t words = words_made(instruction);
  return words <= unchecked_words_per_activation / 2 ? words : 0;
}

// True if it may allocate through the runtime, which then makes the next entry check fail.
[[nodiscard]] inline bool allocates_with_check(const Instruction& instruction) {
  if (instruction.primitive != nullptr && instruction.primitive->effect == Effect::writes)
    return true;
  if (instruction.hints.makes_no_object) return false;
  if (instruction.primitive != nullptr) return instruction.primitive->effect != Effect::reads;
  const Behaviour behaviour = describe(instruction.op).behaviour;
  return behaviour == Behaviour::arithmetic || behaviour == Behaviour::boxing ||
         words_made(instruction) != unchecked_words(instruction);
}

}  // namespace scm2cpp::cps

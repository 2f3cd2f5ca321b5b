// What each instruction requires of its operands' types, and gives for its result's.
#pragma once

#include <span>
#include <unordered_map>

#include "passes/passes.hpp"

namespace scm2cpp::passes {

// How a numeric primitive or operation treats fixnums and flonums.
struct NumericRule {
  std::string_view primitive;
  std::size_t operands;
  // The range of the result, if exact integers give one. Null otherwise.
  Range (*range)(Range left, Range right);
  // Does the job on fixnums, if the result is one too and no divisor is zero.
  Op on_fixnums;
  Op on_flonums;
  bool divides = false;
};

class Rules {
 public:
  // Null if the instruction is not numeric in that way.
  [[nodiscard]] const NumericRule* numeric(const Instruction& instruction);

  // What the operand must have been for the instruction to go on rather than raise.
  [[nodiscard]] Type requirement(const Instruction& instruction, std::size_t index);

  // For operands that meet their requirements. Not for loads from cells and fields.
  [[nodiscard]] Type result(const Instruction& instruction, std::span<const Type> operands);

 private:
  struct PrimitiveFacts {
    Signature signature;
    const NumericRule* rule;
  };
  const PrimitiveFacts& facts_about(const Primitive& primitive);
  [[nodiscard]] Type primitive_result(const Instruction& instruction,
                                      std::span<const Type> operands);

  std::unordered_map<const Primitive*, PrimitiveFacts> primitives_;
};

}  // namespace scm2cpp::passes

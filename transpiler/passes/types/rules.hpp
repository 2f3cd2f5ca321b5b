// What each instruction requires of its operands' types, and gives for its result's.
#pragma once

#include <span>
#include <utility>

#include "passes/passes.hpp"

namespace scm2cpp::passes {

// How a numeric primitive or operation treats fixnums and flonums.
struct NumericRule {
  std::size_t operands;
  // The range of the result, if exact integers give one. Null otherwise.
  Range (*range)(Range left, Range right);
  // Does the job on fixnums, if the result is one too and no divisor is zero.
  Op on_fixnums;
  Op on_flonums;
};

// Null if the instruction is not numeric in that way.
[[nodiscard]] const NumericRule* numeric_rule(const Instruction& instruction);

class Rules {
 public:
  explicit Rules(IdMap<Var, bool> is_defined_once) : is_defined_once_(std::move(is_defined_once)) {}

  // The type of the records with this key. If the key's definition may run twice, the variable
  // stands for several record types in turn, and then all that is known is "some record".
  [[nodiscard]] Type record_type(Var key) const {
    return Type::record(is_defined_once_[key] ? key : Var::none);
  }
  [[nodiscard]] bool is_record_of(const Type& type, Var key) const {
    return is_defined_once_[key] && type == Type::record(key);
  }

  // What the operand must have been for the instruction to go on rather than raise.
  [[nodiscard]] Type requirement(const Instruction& instruction, std::size_t index) const;

  // For operands that meet their requirements. Not for loads from cells and fields.
  [[nodiscard]] Type result(const Instruction& instruction, std::span<const Type> operands) const;

 private:
  const IdMap<Var, bool> is_defined_once_;
};

}  // namespace scm2cpp::passes

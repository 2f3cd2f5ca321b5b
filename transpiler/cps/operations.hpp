// What an instruction can do: the rows of operations.def, and the meaning of their columns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace scm2cpp::cps {

enum class Op : std::uint8_t {
#define OPERATION(name, ...) name,
#include "cps/operations.def"
#undef OPERATION
};

enum class Behaviour : std::uint8_t {
  pure,
  load,        // Reads memory that can change.
  make,        // Allocates an object that holds its operands.
  boxing,      // Pure, but may allocate.
  check,       // May raise; yields nothing.
  comparison,  // May raise.
  arithmetic,  // May raise and allocate.
  write,
  effect,  // Anything else.
};

// The changeable memory that an operation reads or writes. A write to one class cannot affect a
// load from another. One that makes a cell or a record names its class too, since type inference
// follows what those hold.
enum class AliasClass : std::uint8_t {
  none,
  cells,  // Assigned variables and globals.
  cars,
  cdrs,
  fields,
  elements,  // Of vectors, strings and numeric vectors.
  objects,   // Any of the last four. No primitive can reach a cell.
};

// What the optimiser knows of the operands' types once the operation has finished without raising.
enum class Requirement : std::uint8_t {
  nothing,
  signature,  // The operands have the types in the primitive's row.
  assigned,   // The operand is not the mark of a variable that has no value yet.
  kinds,      // The operand is of the instruction's `kinds`.
  record,     // The first operand is a record whose key is the second.
  index,      // The second operand is an index of the first.
  numbers,
  reals,
};

enum class Representation : char {
  value = 'v',
  raw_double = 'd',
  // A raw double if the number is a flonum and a value otherwise, in a pair of registers.
  mixed = 'm',
};

struct Operation {
  std::string_view name;
  Behaviour behaviour;
  AliasClass memory;
  Requirement requirement;
  std::string_view operands;
  char result;

  [[nodiscard]] bool has_result() const { return result != '-'; }
  [[nodiscard]] bool is_test() const { return result == 'b'; }
  [[nodiscard]] Representation operand_representation(std::size_t index) const;
  [[nodiscard]] Representation result_representation() const;
};

[[nodiscard]] const Operation& describe(Op op);

}  // namespace scm2cpp::cps

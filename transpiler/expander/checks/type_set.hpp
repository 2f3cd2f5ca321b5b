// The types that are evident in the core tree, with no inference.
#pragma once

#include <cstdint>
#include <string>

#include "tree/tree.hpp"

namespace scm2cpp::expander {

// The kinds of value that an expression may have, a bit for each.
enum class TypeSet : std::uint16_t {
  fixnum = 1 << 0,
  bignum = 1 << 1,
  ratio = 1 << 2,
  flonum = 1 << 3,
  complex = 1 << 4,
  boolean = 1 << 5,
  character = 1 << 6,
  symbol = 1 << 7,
  pair = 1 << 8,
  empty_list = 1 << 9,
  vector = 1 << 10,
  string = 1 << 11,
  bytevector = 1 << 12,
  procedure = 1 << 13,
  any = 0xFFFF,
};

constexpr TypeSet operator|(TypeSet a, TypeSet b) {
  return static_cast<TypeSet>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr bool overlap(TypeSet a, TypeSet b) {
  return (static_cast<unsigned>(a) & static_cast<unsigned>(b)) != 0;
}

// For a type in a primitive's signature. The result of a call that never returns counts as
// anything.
[[nodiscard]] TypeSet type_set_of(TypeUnion declared);

// A variable counts as anything, since the code may test its type before using it.
[[nodiscard]] TypeSet type_of(const tree::Expression& expression);

// Such as "a character or a string".
[[nodiscard]] std::string describe_type(TypeUnion declared);

}  // namespace scm2cpp::expander

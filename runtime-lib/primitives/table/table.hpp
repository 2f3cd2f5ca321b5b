// The table of primitives: every procedure that is written in C++, described once.
//
// The rows are in table/*.def, a file a topic. Together they are the library (scm2cpp primitives),
// which the standard library's Scheme half imports. A name that no user sees starts with `%`.
// A row has one of three forms, for a definition in namespace scm2cpp::primitives:
//
//   PRIMITIVE("string-copy", string_copy, 1, 3, allocates, "string fixnum fixnum -> string")
//       Value string_copy(Value, Value, Value), which takes one to three arguments and receives
//       `absent` for those left out.
//   VARIADIC("string-append", string_append, 0, allocates, "string -> string")
//       Value string_append(Arguments), which takes zero or more. The last type repeats.
//   CONTROL("apply", apply, 2, unlimited)
//       extern const StaticProcedure apply, which is called like any Scheme procedure, and so may
//       call others, capture its continuation or collect.
//
// A primitive checks its own arguments, with the functions of core/control/errors.hpp. Its
// signature promises only that it raises when given any other type, and what type its result has.
// The types: any, fixnum, flonum, integer (exact), real, number, boolean, char, symbol, pair, list
// (a pair or the empty list), vector, string, bytevector, s8vector to f64vector, procedure, void,
// and none for a result that never comes. `a|b` is either.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace scm2cpp {

enum class Effect : std::uint8_t {
  // Never raises and changes nothing, so a call whose result is unused can go. May allocate.
  total,
  // May raise. Changes nothing and allocates nothing.
  reads,
  // May raise and allocate. Changes nothing that existed before.
  allocates,
  // May do anything but call a Scheme procedure.
  writes,
};

enum class Convention : std::uint8_t { fixed, variadic, control };

struct Primitive {
  static constexpr std::size_t unlimited = SIZE_MAX;

  std::string_view name;
  std::string_view cpp_name;
  Convention convention;
  std::size_t min_arguments;
  std::size_t max_arguments;
  Effect effect;
  std::string_view signature;  // Empty for a control primitive.
  // Made by the transpiler for one program's C++ interface, and so not in the table. Where its
  // signature says `flonum`, its C++ function takes or returns a double.
  bool is_foreign = false;

  [[nodiscard]] bool accepts(std::size_t count) const {
    return count >= min_arguments && count <= max_arguments;
  }
};

// In the order of table/all.def. Using the table links none of the primitives.
[[nodiscard]] std::span<const Primitive> all_primitives();

// Null if there is none.
[[nodiscard]] const Primitive* find_primitive(std::string_view name);

}  // namespace scm2cpp

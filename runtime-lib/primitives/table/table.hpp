// The table of primitives: every procedure that is written in C++, described once.
//
// The rows are in the .def files of this folder, a file a topic. Together they are the library
// (scm2cpp primitives), which the standard library's Scheme half imports. A name that no user sees
// starts with `%`. A row has one of three forms, for a definition in namespace scm2cpp::primitives:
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
// signature.hpp explains the types, and traits.hpp what may follow them. The transpiler asks the
// row for a fact, and uses the PrimitiveId where it has a rule for one primitive. Apart from that
// `%`, nothing depends on how a name is spelled.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "primitives/table/signature.hpp"
#include "primitives/table/traits.hpp"

namespace scm2cpp {

// Each row's C++ name, in the order of all.def.
enum class PrimitiveId : std::uint16_t {
#define PRIMITIVE(name, function, ...) function,
#define VARIADIC PRIMITIVE
#define CONTROL PRIMITIVE
#include "primitives/table/all.def"
#undef PRIMITIVE
#undef VARIADIC
#undef CONTROL
  // Made by the transpiler for one program's C++ interface, and so not in the table. Where its
  // signature says `flonum`, its C++ function takes or returns a double.
  foreign,
};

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

  PrimitiveId id;
  std::string_view name;
  std::string_view cpp_name;
  Convention convention;
  std::size_t min_arguments;
  std::size_t max_arguments;
  Effect effect;
  Signature signature = {};
  Traits traits = {};

  [[nodiscard]] bool accepts(std::size_t count) const {
    return count >= min_arguments && count <= max_arguments;
  }
  [[nodiscard]] bool has(Flag flag) const { return traits.has(flag); }
  [[nodiscard]] bool is_foreign() const { return id == PrimitiveId::foreign; }
  // Only the standard library calls it, so its errors are reported under its caller's name.
  [[nodiscard]] bool is_private() const { return !is_foreign() && name.starts_with('%'); }
  // Whether a call may return twice because a program uses this. `eval` can reach call/cc, for one.
  [[nodiscard]] bool may_capture() const {
    return convention == Convention::control && !has(Flag::never_captures);
  }
};

// In the order of their ids. Using the table links none of the primitives.
[[nodiscard]] std::span<const Primitive> all_primitives();

[[nodiscard]] inline const Primitive& primitive_row(PrimitiveId id) {
  return all_primitives()[static_cast<std::size_t>(id)];
}

}  // namespace scm2cpp

// What it takes to write a CONTROL row, which is called like any Scheme procedure.
#pragma once

#include <bit>

#include "core/control/errors.hpp"
#include "primitives/table/table.hpp"

namespace scm2cpp {

constexpr Word arities_between(std::size_t least, std::size_t most) {
  return most == Primitive::unlimited ? at_least(least) : at_least(least) & ~at_least(most + 1);
}

// Checks the number of arguments, notes the call for any error, and then runs the body.
template <Entry body, Word arities>
Value checked_entry(Value* sp, Value self, Call call, Value first, Value second, Value third) {
  const bool is_accepted = std::has_single_bit(arities)
                               ? has_arguments(call, std::countr_zero(arities))
                               : (arities & exactly(argument_count(call))) != 0;
  if (SCM2CPP_UNLIKELY(!is_accepted)) fail_arity(sp, self, call);
  machine.sp = sp;
  machine.site = call_site(call);
  return body(sp, self, call, first, second, third);
}

// What the table says of a control primitive, for use while its definition is compiled.
struct ControlRow {
  const char* name;
  Word arities;
};

constexpr ControlRow control_row(PrimitiveId id) {
  constexpr std::size_t unlimited = Primitive::unlimited;
#define PRIMITIVE(...)
#define VARIADIC(...)
#define CONTROL(name, object, least, most, ...) \
  if (id == PrimitiveId::object) return {name, arities_between(least, most)};
#include "primitives/table/all.def"
#undef PRIMITIVE
#undef VARIADIC
#undef CONTROL
  throw std::logic_error("the primitive's row is not a CONTROL row");
}

// The static data behind one such procedure. A private one may be given the name that users know.
template <PrimitiveId id, Entry body>
class ControlPrimitive {
 public:
  explicit constexpr ControlPrimitive(const char* name = control_row(id).name)
      : origin{name, nullptr, 0}, info{checked_entry<body, arities>, &origin, arities} {}

  [[nodiscard]] constexpr StaticProcedure procedure() const { return StaticProcedure(info); }

 private:
  static constexpr Word arities = control_row(id).arities;
  Origin origin;
  ProcedureInfo info;
};

// The site of a call does not name the callee, so a control primitive names itself in its errors.
[[noreturn]] SCM2CPP_COLD void reject_argument(Value self, Value argument, const char* expected);

inline Value expect_procedure_for(Value self, Value argument) {
  if (SCM2CPP_UNLIKELY(!is_procedure(argument))) reject_argument(self, argument, "a procedure");
  return argument;
}

}  // namespace scm2cpp

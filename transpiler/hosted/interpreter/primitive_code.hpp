// The primitives as the interpreter calls them. Using these links every primitive.
#pragma once

#include "primitives/table/table.hpp"
#include "scm2cpp/calls.hpp"

namespace scm2cpp::hosted {

struct PrimitiveCode {
  // Takes a number of arguments that the primitive accepts. Null for a control primitive.
  Value (*apply)(Arguments arguments);
  const StaticProcedure* control;
};

[[nodiscard]] const PrimitiveCode& code_of(const Primitive& primitive);

// The primitive as a first-class procedure, which is outside the heap and the same each time.
[[nodiscard]] Value procedure_of(const Primitive& primitive);

}  // namespace scm2cpp::hosted

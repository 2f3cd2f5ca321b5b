// The generic primitives that others are built from. They check their arguments.
#pragma once

#include <compare>

#include "primitives/numbers/number.hpp"

namespace scm2cpp {

[[nodiscard]] Value negate_number(Value number);

// Exact, even between a flonum and an exact number. Unordered if either is a NaN.
[[nodiscard]] std::partial_ordering compare_reals(Value left, Value right);

namespace primitives {

Value add(Value left, Value right);
Value subtract(Value left, Value right);
Value multiply(Value left, Value right);
Value divide(Value left, Value right);
Value absolute_value(Value real);
Value square(Value number);
Value round(Value real);
Value sqrt(Value number);
Value log(Value number, Value base);

}  // namespace primitives
}  // namespace scm2cpp

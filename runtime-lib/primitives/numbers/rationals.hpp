// Arithmetic on exact rationals, integers among them. Nothing here checks a type.
#pragma once

#include "primitives/numbers/integers.hpp"

namespace scm2cpp::rationals {

// The two have no common factor, and the denominator is positive.
[[nodiscard]] Value from_lowest_terms(Value numerator, Value denominator);

inline int sign(Value rational) { return integers::sign(numerator_of(rational)); }

// Negative, zero or positive, as the difference would be. Neither allocates in the heap.
[[nodiscard]] int compare(Value left, Value right);
// The double is not a NaN.
[[nodiscard]] int compare(Value left, double right);

[[nodiscard]] Value negate(Value rational);
[[nodiscard]] Value add(Value left, Value right);
[[nodiscard]] Value subtract(Value left, Value right);
[[nodiscard]] Value multiply(Value left, Value right);
// Neither divides by zero.
[[nodiscard]] Value reciprocal(Value rational);
[[nodiscard]] Value divide(Value dividend, Value divisor);

[[nodiscard]] Value floor(Value rational);
// Multiplies by a power of two.
[[nodiscard]] Value scale(Value rational, std::int64_t exponent);
// Within one of the binary logarithm of the magnitude, which is not zero.
[[nodiscard]] std::int64_t binary_exponent(Value rational);

}  // namespace scm2cpp::rationals

// Conversions between exact numbers and doubles.
#pragma once

#include "primitives/numbers/number.hpp"

namespace scm2cpp {

// The nearest double, ties to even. Raises a type error unless the value is a real number.
[[nodiscard]] double to_double(Value value);

// The exact rational that a double is equal to. Raises if it is infinite or a NaN.
[[nodiscard]] Value double_to_exact(double number);

}  // namespace scm2cpp

// Conversions between exact numbers and doubles.
#pragma once

#include "primitives/numbers/number.hpp"

namespace scm2cpp {

// As to_double, for anything but a flonum or a fixnum.
[[nodiscard]] double round_to_double(Value value);

// The nearest double, ties to even. Raises a type error unless the value is a real number.
[[nodiscard]] inline double to_double(Value value) {
  if (is_flonum(value)) return flonum_value(value);
  return is_fixnum(value) ? static_cast<double>(fixnum_value(value)) : round_to_double(value);
}

// The exact rational that a double is equal to. Raises if it is infinite or a NaN.
[[nodiscard]] Value double_to_exact(double number);

// These two take a real number.
[[nodiscard]] inline Value to_exact(Value real) {
  return is_flonum(real) ? double_to_exact(flonum_value(real)) : real;
}
[[nodiscard]] inline Value to_inexact(Value real) {
  return is_flonum(real) ? real : make_flonum(to_double(real));
}

}  // namespace scm2cpp

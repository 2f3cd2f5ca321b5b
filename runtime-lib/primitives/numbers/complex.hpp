// Complex numbers.
#pragma once

#include "primitives/numbers/number.hpp"

namespace scm2cpp {

// Both take real numbers. An exact zero as the second gives a real number; otherwise, if one part
// is inexact then so is the other.
[[nodiscard]] Value make_complex(Value real, Value imaginary);
[[nodiscard]] Value make_polar_complex(Value magnitude, Value angle);

// The parts are two flonums, or two exact numbers of which the imaginary one is not zero.
[[nodiscard]] SCM2CPP_INLINE Value make_compnum(Value real, Value imaginary) {
  const Value number = allocate_object(Kind::complex, 2);
  fields_of(number)[0] = real;
  fields_of(number)[1] = imaginary;
  return number;
}

[[nodiscard]] inline Value make_inexact_complex(double real, double imaginary) {
  return make_compnum(make_flonum(real), make_flonum(imaginary));
}

// The angle of the point (x, y), even if the coordinates are beyond the range of doubles.
[[nodiscard]] Value angle_of_point(Value x, Value y);

// One operand at least is a compnum. The other may be anything, and is checked.
namespace compnums {

[[nodiscard]] Value add(Value left, Value right);
[[nodiscard]] Value subtract(Value left, Value right);
[[nodiscard]] Value multiply(Value left, Value right);
[[nodiscard]] Value divide(Value left, Value right);

}  // namespace compnums
}  // namespace scm2cpp

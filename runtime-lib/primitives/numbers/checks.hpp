// The argument checks and the kinds of result that the numeric primitives share.
#pragma once

#include <cmath>

#include "core/control/errors.hpp"
#include "primitives/numbers/number.hpp"

namespace scm2cpp {

inline bool is_whole(double number) {
  return std::isfinite(number) && std::floor(number) == number;
}

// True of an exact integer, and of a flonum with no fraction.
inline bool is_integer(Value value) {
  return is_exact_integer(value) || (is_flonum(value) && is_whole(flonum_value(value)));
}
inline bool is_rational(Value value) {
  return is_exact_rational(value) || (is_flonum(value) && std::isfinite(flonum_value(value)));
}

inline Value expect_number(Value value) { return expect(is_number(value), value, "a number"); }
inline Value expect_real(Value value) { return expect(is_real(value), value, "a real number"); }
inline Value expect_rational(Value value) {
  return expect(is_rational(value), value, "a rational number");
}
inline Value expect_integer(Value value) { return expect(is_integer(value), value, "an integer"); }
inline Value expect_exact_integer(Value value) {
  return expect(is_exact_integer(value), value, "an exact integer");
}

[[noreturn]] SCM2CPP_COLD inline void raise_division_by_zero() {
  raise_error(ErrorKind::assertion, "division by zero");
}

}  // namespace scm2cpp

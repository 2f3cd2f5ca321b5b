// Exponentials, logarithms and trigonometry. Each function has one exact argument at which its
// result is exact, and gives a complex result for a real argument outside its real domain.
#include <numbers>

#include "primitives/numbers/arithmetic.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/complex_double.hpp"
#include "primitives/numbers/rationals.hpp"

namespace scm2cpp::primitives {
namespace {

// The function takes a double or a ComplexDouble.
template <class Function>
Value apply_inexactly(Value number, Function function) {
  if (is_compnum(number)) return from_complex_double(function(to_complex_double(number)));
  return make_flonum(function(to_double(expect_number(number))));
}

// The same for asin and acos. R7RS's formulas put the real numbers above 1 on the lower side
// of the branch cut, and those below -1 on the upper side.
template <class Function>
Value apply_inverse(Value number, Function function) {
  if (is_real(number)) {
    const double real = to_double(number);
    if (std::fabs(real) > 1) {
      return from_complex_double(function(ComplexDouble(real, std::copysign(0.0, -real))));
    }
  }
  return apply_inexactly(number, function);
}

// An exact number may be beyond the range of doubles.
double logarithm_of_magnitude(Value real) {
  const double rounded = std::fabs(to_double(real));
  if (is_flonum(real) || real == integers::zero || std::isnormal(rounded)) return std::log(rounded);
  const std::int64_t twos = rationals::binary_exponent(real);
  return std::log(std::fabs(to_double(rationals::scale(real, -twos)))) +
         static_cast<double>(twos) * std::numbers::ln2;
}

Value natural_logarithm(Value number) {
  if (number == integers::one) return integers::zero;
  if (is_compnum(number)) return from_complex_double(std::log(to_complex_double(number)));
  const double logarithm = logarithm_of_magnitude(expect_number(number));
  const bool minus = std::signbit(to_double(number)) && !std::isnan(logarithm);
  return minus ? make_inexact_complex(logarithm, std::numbers::pi) : make_flonum(logarithm);
}

}  // namespace

Value exp(Value number) {
  if (number == integers::zero) return integers::one;
  return apply_inexactly(number, [](auto z) { return std::exp(z); });
}

Value log(Value number, Value base) {
  if (base == absent) return natural_logarithm(number);
  // A quotient of logarithms would miss the whole results that people expect in these two bases.
  if (is_real(number) && is_real(base) && std::isnormal(to_double(number)) &&
      to_double(number) > 0) {
    if (to_double(base) == 2) return make_flonum(std::log2(to_double(number)));
    if (to_double(base) == 10) return make_flonum(std::log10(to_double(number)));
  }
  const Value dividend = natural_logarithm(number);
  return divide(dividend, natural_logarithm(base));
}

Value sin(Value number) {
  if (number == integers::zero) return number;
  return apply_inexactly(number, [](auto z) { return std::sin(z); });
}

Value cos(Value number) {
  if (number == integers::zero) return integers::one;
  return apply_inexactly(number, [](auto z) { return std::cos(z); });
}

Value tan(Value number) {
  if (number == integers::zero) return number;
  return apply_inexactly(number, [](auto z) { return std::tan(z); });
}

Value asin(Value number) {
  if (number == integers::zero) return number;
  return apply_inverse(number, [](auto z) { return std::asin(z); });
}

Value acos(Value number) {
  if (number == integers::one) return integers::zero;
  return apply_inverse(number, [](auto z) { return std::acos(z); });
}

Value atan(Value y, Value x) {
  if (x == absent) {
    if (y == integers::zero) return y;
    // An exact zero has no sign to choose a side of the branch cut by. R7RS's formula puts the
    // numbers above +i on the right of it, and those below -i on the left.
    if (is_compnum(y) && real_part_of(y) == integers::zero) {
      const double imaginary = to_double(imaginary_part_of(y));
      const double side = imaginary < -1 ? -0.0 : 0.0;
      return from_complex_double(std::atan(ComplexDouble(side, imaginary)));
    }
    return apply_inexactly(y, [](auto z) { return std::atan(z); });
  }
  expect_real(y);
  expect_real(x);
  if (y == integers::zero && x == integers::zero) {
    raise_error(ErrorKind::assertion, "undefined for two exact zeros");
  }
  return angle_of_point(x, y);
}

}  // namespace scm2cpp::primitives

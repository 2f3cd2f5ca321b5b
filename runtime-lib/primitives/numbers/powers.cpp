// Powers and roots, which are exact whenever the operands and the result can be.
#include <algorithm>
#include <numbers>

#include "core/control/multiple_values.hpp"
#include "primitives/numbers/arithmetic.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/complex_double.hpp"
#include "primitives/numbers/nearest_double.hpp"
#include "primitives/numbers/rationals.hpp"

namespace scm2cpp::primitives {
namespace {

// Correctly rounded, for a positive rational of any size that is not a square.
double irrational_square_root(Value rational) {
  if (is_fixnum(rational) && fixnum_value(rational) < std::int64_t{1} << 53) {
    return std::sqrt(to_double(rational));
  }
  // Scaled by 4^-exponent, the root has about 60 bits.
  const std::int64_t exponent = rationals::binary_exponent(rational) / 2 - 60;
  const Value scaled = integers::quotient(integers::shift(numerator_of(rational), -2 * exponent),
                                          denominator_of(rational));
  const Limb root = IntegerView(integers::square_root(scaled).root).limbs()[0];
  return nearest_double(root | 1, exponent);
}

// The rational is not negative.
Value rational_square_root(Value rational) {
  const integers::Root top = integers::square_root(numerator_of(rational));
  if (top.remainder == integers::zero) {
    const integers::Root bottom = integers::square_root(denominator_of(rational));
    if (bottom.remainder == integers::zero) {
      return rationals::from_lowest_terms(top.root, bottom.root);
    }
  }
  return make_flonum(irrational_square_root(rational));
}

std::optional<Value> exact_complex_square_root(Value number) {
  const Value real = real_part_of(number);
  const Value imaginary = imaginary_part_of(number);
  const Value length = rational_square_root(add(square(real), square(imaginary)));
  if (is_flonum(length)) return std::nullopt;
  const Value root_real = rational_square_root(rationals::scale(add(length, real), -1));
  if (is_flonum(root_real)) return std::nullopt;
  return make_complex(root_real, divide(imaginary, add(root_real, root_real)));
}

std::optional<Value> exact_number_root(Value base, Value degree) {
  if (is_inexact(base) || !is_fixnum(degree)) return std::nullopt;
  if (degree == make_fixnum(2)) {
    const Value root = sqrt(base);
    return is_inexact(root) ? std::nullopt : std::optional(root);
  }
  if (is_compnum(base) || rationals::sign(base) < 0) return std::nullopt;
  const Limb count = magnitude_of(fixnum_value(degree));
  const auto top = integers::exact_root(numerator_of(base), count);
  if (!top) return std::nullopt;
  const auto bottom = integers::exact_root(denominator_of(base), count);
  if (!bottom) return std::nullopt;
  return rationals::from_lowest_terms(*top, *bottom);
}

Value power_by_squaring(Value base, Limb exponent) {
  Value result = integers::one;
  for (; exponent > 1; exponent /= 2) {
    if (exponent % 2 != 0) result = multiply(result, base);
    base = square(base);
  }
  return exponent == 0 ? result : multiply(result, base);
}

// The exponent is not negative.
Value exact_complex_power(Value base, Value exponent) {
  std::int64_t width = 0;
  for (const Value part : {real_part_of(base), imaginary_part_of(base)}) {
    width = std::max({width, integers::bit_width(numerator_of(part)),
                      integers::bit_width(denominator_of(part))});
  }
  const bool is_unit = width == 1 && real_part_of(base) == integers::zero;
  if (is_unit) exponent = integers::remainder(exponent, make_fixnum(4));
  if (to_double(exponent) * static_cast<double>(width) >= static_cast<double>(max_integer_bits)) {
    raise_integer_too_large();
  }
  return power_by_squaring(base, magnitude_of(fixnum_value(exponent)));
}

// For a base that is not zero.
Value power_by_logarithm(Value base, Value exponent) {
  const ComplexDouble logarithm = to_complex_double(log(base, absent));
  if (!is_compnum(exponent)) return from_complex_double(std::exp(logarithm * to_double(exponent)));
  return from_complex_double(std::exp(logarithm * to_complex_double(exponent)));
}

Value integer_power(Value base, Value exponent) {
  if (is_flonum(base)) {
    // A large exponent may lose its lowest bit as a double, so the sign is worked out separately.
    const double power = std::pow(std::fabs(flonum_value(base)), to_double(exponent));
    return make_flonum(integers::is_odd(exponent) ? std::copysign(power, flonum_value(base))
                                                  : power);
  }
  if (integers::sign(exponent) < 0) {
    return divide(integers::one, integer_power(base, integers::negate(exponent)));
  }
  if (!is_compnum(base)) {
    return rationals::from_lowest_terms(integers::power(numerator_of(base), exponent),
                                        integers::power(denominator_of(base), exponent));
  }
  if (!is_inexact(base)) return exact_complex_power(base, exponent);
  if (exponent == integers::zero) return make_flonum(1);
  if (!is_fixnum(exponent)) return power_by_logarithm(base, exponent);
  return power_by_squaring(base, magnitude_of(fixnum_value(exponent)));
}

// The power of the base's magnitude. An exact base may be beyond the range of doubles.
double magnitude_power(Value base, double exponent) {
  const double rounded = std::fabs(to_double(base));
  if (is_flonum(base) || base == integers::zero || std::isnormal(rounded)) {
    return std::pow(rounded, exponent);
  }
  // The base is fraction * 2^twos, with the fraction on the same side of 1 as the base.
  const std::int64_t twos = rationals::binary_exponent(base) + (rounded > 1 ? -2 : 2);
  const double fraction = std::fabs(to_double(rationals::scale(base, -twos)));
  return std::pow(fraction, exponent) * std::exp2(static_cast<double>(twos) * exponent);
}

Value real_power(Value base, double exponent) {
  const double power = magnitude_power(base, exponent);
  const bool minus = is_flonum(base) ? std::signbit(flonum_value(base)) : rationals::sign(base) < 0;
  if (!minus || !std::isfinite(exponent)) return make_flonum(power);
  const double half_turns = std::fmod(exponent, 2);
  if (is_whole(exponent)) return make_flonum(half_turns == 0 ? power : -power);
  if (!std::is_lt(compare_reals(base, integers::zero))) return make_flonum(power);
  return make_polar_complex(make_flonum(power), make_flonum(half_turns * std::numbers::pi));
}

Value complex_power(Value base, Value exponent) {
  const auto is_zero = [](Value number) {
    return std::is_eq(compare_reals(real_part_of(number), integers::zero)) &&
           std::is_eq(compare_reals(imaginary_part_of(number), integers::zero));
  };
  if (is_zero(exponent)) return make_flonum(1);
  if (!is_zero(base)) return power_by_logarithm(base, exponent);
  if (!std::is_gt(compare_reals(real_part_of(exponent), integers::zero))) raise_division_by_zero();
  return is_inexact(base) || is_inexact(exponent) ? make_flonum(0) : integers::zero;
}

}  // namespace

Value sqrt(Value number) {
  if (is_flonum(number)) {
    const double real = flonum_value(number);
    return real < 0 ? make_inexact_complex(0, std::sqrt(-real)) : make_flonum(std::sqrt(real));
  }
  if (is_fixnum(number) && fixnum_value(number) >= 0 &&
      fixnum_value(number) < std::int64_t{1} << 52) {
    // For numbers this small, the square root is a whole double only if the number is a square.
    const double root = std::sqrt(to_double(number));
    const auto whole = static_cast<std::int64_t>(root);
    return static_cast<double>(whole) == root ? make_fixnum(whole) : make_flonum(root);
  }
  if (!is_compnum(expect_number(number))) {
    const Value root = rational_square_root(absolute_value(number));
    return rationals::sign(number) < 0 ? make_complex(integers::zero, root) : root;
  }
  if (!is_inexact(number)) {
    if (const auto root = exact_complex_square_root(number)) return *root;
  }
  // If the root is imaginary, R7RS wants the one with a positive imaginary part, even when the
  // argument's imaginary part is -0.0.
  const ComplexDouble root = std::sqrt(to_complex_double(number));
  return make_inexact_complex(root.real(), root.real() == 0 ? std::fabs(root.imag()) : root.imag());
}

Value exact_integer_sqrt(Value integer) {
  expect(is_exact_integer(integer) && integers::sign(integer) >= 0, integer,
         "a non-negative exact integer");
  const auto [root, rest] = integers::square_root(integer);
  return make_values({root, rest});
}

Value expt(Value base, Value exponent) {
  expect_number(base);
  if (is_exact_integer(expect_number(exponent))) return integer_power(base, exponent);
  if (is_ratio(exponent)) {
    if (const auto root = exact_number_root(base, denominator_of(exponent))) {
      return integer_power(*root, numerator_of(exponent));
    }
  }
  if (is_compnum(base) || is_compnum(exponent)) return complex_power(base, exponent);
  return real_power(base, to_double(exponent));
}

}  // namespace scm2cpp::primitives

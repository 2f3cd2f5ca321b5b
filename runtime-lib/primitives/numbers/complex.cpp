#include "primitives/numbers/complex.hpp"

#include "primitives/numbers/arithmetic.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/complex_double.hpp"
#include "primitives/numbers/rationals.hpp"

namespace scm2cpp {
namespace {

struct ComplexParts {
  Value real;
  Value imaginary;
};

ComplexParts parts_of(Value number) {
  return {real_part_of(expect_number(number)), imaginary_part_of(number)};
}

SCM2CPP_INLINE bool are_inexact_compnums(Value left, Value right) {
  return is_compnum(left) && is_compnum(right) && is_flonum(fields_of(left)[0]) &&
         is_flonum(fields_of(right)[0]);
}

SCM2CPP_INLINE ComplexDouble unbox_complex(Value number) {
  return {flonum_value(fields_of(number)[0]), flonum_value(fields_of(number)[1])};
}

// Of an exact number.
Value squared_magnitude(Value number) {
  return primitives::add(primitives::square(real_part_of(number)),
                         primitives::square(imaginary_part_of(number)));
}

}  // namespace

Value make_complex(Value real, Value imaginary) {
  if (imaginary == integers::zero) return real;
  if (is_flonum(real) || is_flonum(imaginary)) {
    return make_inexact_complex(to_double(real), to_double(imaginary));
  }
  const Value number = allocate_object(Kind::complex, 2);
  fields_of(number)[0] = real;
  fields_of(number)[1] = imaginary;
  return number;
}

Value make_polar_complex(Value magnitude, Value angle) {
  if (angle == integers::zero) return magnitude;
  const double length = to_double(magnitude);
  const double radians = to_double(angle);
  return make_inexact_complex(length * std::cos(radians), length * std::sin(radians));
}

Value angle_of_point(Value x, Value y) {
  if (is_flonum(x) || is_flonum(y)) return make_flonum(std::atan2(to_double(y), to_double(x)));
  if (y == integers::zero && rationals::sign(x) >= 0) return y;
  if (is_fixnum(x) && is_fixnum(y)) return make_flonum(std::atan2(to_double(y), to_double(x)));
  const std::int64_t exponent = rationals::binary_exponent(x == integers::zero ? y : x);
  return make_flonum(std::atan2(to_double(rationals::scale(y, -exponent)),
                                to_double(rationals::scale(x, -exponent))));
}

// A real operand has no imaginary part at all, rather than a zero that would turn an infinity into
// a NaN or lose the sign of another zero.
namespace compnums {

Value add(Value left, Value right) {
  if (are_inexact_compnums(left, right)) {
    return from_complex_double(unbox_complex(left) + unbox_complex(right));
  }
  const auto [a, b] = parts_of(left);
  const auto [c, d] = parts_of(right);
  if (!is_compnum(left)) return make_complex(primitives::add(a, c), d);
  return make_complex(primitives::add(a, c), is_compnum(right) ? primitives::add(b, d) : b);
}

Value subtract(Value left, Value right) {
  if (are_inexact_compnums(left, right)) {
    return from_complex_double(unbox_complex(left) - unbox_complex(right));
  }
  const auto [a, b] = parts_of(left);
  const auto [c, d] = parts_of(right);
  return make_complex(primitives::subtract(a, c),
                      is_compnum(left) ? primitives::subtract(b, d) : negate_number(d));
}

Value multiply(Value left, Value right) {
  if (are_inexact_compnums(left, right)) {
    const ComplexDouble z = unbox_complex(left);
    const ComplexDouble w = unbox_complex(right);
    return make_inexact_complex(z.real() * w.real() - z.imag() * w.imag(),
                                z.real() * w.imag() + z.imag() * w.real());
  }
  const auto times = primitives::multiply;
  const auto [a, b] = parts_of(left);
  const auto [c, d] = parts_of(right);
  if (!is_compnum(left)) return make_complex(times(a, c), times(a, d));
  if (!is_compnum(right)) return make_complex(times(a, c), times(b, c));
  return make_complex(primitives::subtract(times(a, c), times(b, d)),
                      primitives::add(times(a, d), times(b, c)));
}

Value divide(Value left, Value right) {
  const auto [a, b] = parts_of(left);
  const auto [c, d] = parts_of(right);
  if (!is_compnum(right)) return make_complex(primitives::divide(a, c), primitives::divide(b, c));
  if (is_flonum(a) || is_flonum(c)) {
    return from_complex_double(to_complex_double(left) / to_complex_double(right));
  }
  const Value conjugate = make_complex(c, negate_number(d));
  return primitives::divide(multiply(left, conjugate), squared_magnitude(right));
}

}  // namespace compnums

namespace primitives {

Value make_rectangular(Value real, Value imaginary) {
  expect_real(real);
  return make_complex(real, expect_real(imaginary));
}

Value make_polar(Value magnitude, Value angle) {
  expect_real(magnitude);
  return make_polar_complex(magnitude, expect_real(angle));
}

Value real_part(Value number) {
  return is_compnum(number) ? fields_of(number)[0] : expect_number(number);
}

Value imag_part(Value number) {
  return is_compnum(number) ? fields_of(number)[1] : imaginary_part_of(expect_number(number));
}

Value magnitude(Value number) {
  if (!is_compnum(number)) return absolute_value(expect_number(number));
  if (is_inexact(number)) return make_flonum(std::abs(unbox_complex(number)));
  return sqrt(squared_magnitude(number));
}

Value angle(Value number) {
  const auto [x, y] = parts_of(number);
  return angle_of_point(x, y);
}

}  // namespace primitives
}  // namespace scm2cpp

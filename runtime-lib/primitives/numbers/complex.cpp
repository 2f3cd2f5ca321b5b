#include "primitives/numbers/complex.hpp"

#include <functional>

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

// The number is exact.
Value squared_magnitude(Value number) {
  return primitives::add(primitives::square(real_part_of(number)),
                         primitives::square(imaginary_part_of(number)));
}

// In these three a real operand has no imaginary part at all, rather than a zero that would turn an
// infinity into a NaN or lose the sign of another zero.
[[gnu::noinline]] Value add_by_parts(Value left, Value right) {
  const auto [a, b] = parts_of(left);
  const auto [c, d] = parts_of(right);
  if (!is_compnum(left)) return make_complex(primitives::add(a, c), d);
  return make_complex(primitives::add(a, c), is_compnum(right) ? primitives::add(b, d) : b);
}

[[gnu::noinline]] Value subtract_by_parts(Value left, Value right) {
  const auto [a, b] = parts_of(left);
  const auto [c, d] = parts_of(right);
  return make_complex(primitives::subtract(a, c),
                      is_compnum(left) ? primitives::subtract(b, d) : negate_number(d));
}

[[gnu::noinline]] Value multiply_by_parts(Value left, Value right) {
  const auto times = primitives::multiply;
  const auto [a, b] = parts_of(left);
  const auto [c, d] = parts_of(right);
  if (!is_compnum(left)) return make_complex(times(a, c), times(a, d));
  if (!is_compnum(right)) return make_complex(times(a, c), times(b, c));
  return make_complex(primitives::subtract(times(a, c), times(b, d)),
                      primitives::add(times(a, d), times(b, c)));
}

SCM2CPP_INLINE bool has_small_flonum_parts(Value value) {
  return SCM2CPP_LIKELY(is_compnum(value)) &&
         SCM2CPP_LIKELY(is_small_flonum(fields_of(value)[0])) &&
         SCM2CPP_LIKELY(is_small_flonum(fields_of(value)[1]));
}

SCM2CPP_INLINE ComplexDouble small_flonum_parts(Value number) {
  return {small_flonum_value(fields_of(number)[0]), small_flonum_value(fields_of(number)[1])};
}

// The usual case, in which no part is boxed, makes no call and so saves no registers.
template <Value (*InGeneral)(Value, Value), class OnDoubles>
SCM2CPP_INLINE Value with_short_path(Value left, Value right, OnDoubles on_doubles) {
  if (has_small_flonum_parts(left) && has_small_flonum_parts(right) && !heap_low()) {
    const ComplexDouble result = on_doubles(small_flonum_parts(left), small_flonum_parts(right));
    const Value real = self_tag(result.real());
    const Value imaginary = self_tag(result.imag());
    if (SCM2CPP_LIKELY(is_small_flonum(real)) && SCM2CPP_LIKELY(is_small_flonum(imaginary))) {
      return make_compnum(real, imaginary);
    }
  }
  return InGeneral(left, right);
}

}  // namespace

Value make_complex(Value real, Value imaginary) {
  if (imaginary == integers::zero) return real;
  if (is_flonum(real) || is_flonum(imaginary)) {
    return make_inexact_complex(to_double(real), to_double(imaginary));
  }
  return make_compnum(real, imaginary);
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

namespace compnums {

Value add(Value left, Value right) {
  return with_short_path<add_by_parts>(left, right, std::plus<>{});
}

Value subtract(Value left, Value right) {
  return with_short_path<subtract_by_parts>(left, right, std::minus<>{});
}

Value multiply(Value left, Value right) {
  return with_short_path<multiply_by_parts>(left, right, [](ComplexDouble z, ComplexDouble w) {
    return ComplexDouble(z.real() * w.real() - z.imag() * w.imag(),
                         z.real() * w.imag() + z.imag() * w.real());
  });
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
  if (is_inexact(number)) return make_flonum(std::abs(to_complex_double(number)));
  return sqrt(squared_magnitude(number));
}

Value angle(Value number) {
  const auto [x, y] = parts_of(number);
  return angle_of_point(x, y);
}

}  // namespace primitives
}  // namespace scm2cpp

// Common factors are cancelled before multiplying, which keeps the operands of each gcd small
// (Knuth, The Art of Computer Programming, section 4.5.1).
#include "primitives/numbers/rationals.hpp"

#include <cmath>

#include "primitives/numbers/bignum.hpp"

namespace scm2cpp::rationals {
namespace {

using integers::gcd;
using integers::one;
using integers::quotient;

// An exact rational as an operand of an mpq function.
class MpqView {
 public:
  explicit MpqView(Value rational)
      : top(numerator_of(rational)),
        bottom(denominator_of(rational)),
        number{top.mpz(), bottom.mpz()} {}
  [[nodiscard]] mpq_srcptr get() const { return &number; }
  [[nodiscard]] std::size_t size() const {
    return static_cast<std::size_t>(top.size() + bottom.size());
  }

 private:
  IntegerView top;
  IntegerView bottom;
  __mpq_struct number;
};

bool has_fixnum_terms(Value rational) {
  return is_fixnum(numerator_of(rational)) && is_fixnum(denominator_of(rational));
}

SignedDoubleLimb cross_product(Value left, Value right) {
  return SignedDoubleLimb{fixnum_value(numerator_of(left))} * fixnum_value(denominator_of(right));
}

Value add_or_subtract(Value (*combine)(Value, Value), Value left, Value right) {
  const Value common = gcd(denominator_of(left), denominator_of(right));
  const Value left_only = quotient(denominator_of(left), common);
  const Value right_only = quotient(denominator_of(right), common);
  const Value top = combine(integers::multiply(numerator_of(left), right_only),
                            integers::multiply(numerator_of(right), left_only));
  const Value factor = gcd(top, common);
  return from_lowest_terms(quotient(top, factor),
                           integers::multiply(left_only, quotient(denominator_of(right), factor)));
}

}  // namespace

Value from_lowest_terms(Value numerator, Value denominator) {
  if (denominator == one) return numerator;
  const Value ratio = allocate_object(Kind::ratio, 2);
  fields_of(ratio)[0] = numerator;
  fields_of(ratio)[1] = denominator;
  return ratio;
}

int compare(Value left, Value right) {
  if (!is_ratio(left) && !is_ratio(right)) return integers::compare(left, right);
  if (has_fixnum_terms(left) && has_fixnum_terms(right)) {
    const SignedDoubleLimb difference = cross_product(left, right) - cross_product(right, left);
    return int{difference > 0} - int{difference < 0};
  }
  const MpqView first(left);
  const MpqView second(right);
  require_working_memory(first.size() + second.size());
  int order = 0;
  call_gmp(first.size() + second.size(), [&] { order = mpq_cmp(first.get(), second.get()); });
  return order;
}

int compare(Value left, double right) {
  if (!is_ratio(left)) return mpz_cmp_d(MpzView(left).get(), right);
  if (std::isinf(right)) return right < 0 ? 1 : -1;
  const MpqView first(left);
  require_working_memory(first.size());
  mpq_t second;
  mpq_init(second);
  mpq_set_d(second, right);
  int order = 0;
  call_gmp(first.size(), [&] { order = mpq_cmp(first.get(), second); });
  mpq_clear(second);
  return order;
}

Value negate(Value rational) {
  return from_lowest_terms(integers::negate(numerator_of(rational)), denominator_of(rational));
}

Value add(Value left, Value right) { return add_or_subtract(integers::add, left, right); }

Value subtract(Value left, Value right) { return add_or_subtract(integers::subtract, left, right); }

Value multiply(Value left, Value right) {
  const Value falling = gcd(numerator_of(left), denominator_of(right));
  const Value rising = gcd(denominator_of(left), numerator_of(right));
  return from_lowest_terms(integers::multiply(quotient(numerator_of(left), falling),
                                              quotient(numerator_of(right), rising)),
                           integers::multiply(quotient(denominator_of(left), rising),
                                              quotient(denominator_of(right), falling)));
}

Value reciprocal(Value rational) {
  const Value top = denominator_of(rational);
  return from_lowest_terms(sign(rational) < 0 ? integers::negate(top) : top,
                           integers::absolute(numerator_of(rational)));
}

Value divide(Value dividend, Value divisor) {
  if (is_ratio(dividend) || is_ratio(divisor)) return multiply(dividend, reciprocal(divisor));
  // The remainder is often zero. If it is not, this division is the first step of finding the gcd.
  const auto [whole, rest] = integers::truncate_divide(dividend, divisor);
  if (rest == integers::zero) return whole;
  const Value magnitude = gcd(divisor, rest);
  const Value factor = sign(divisor) < 0 ? integers::negate(magnitude) : magnitude;
  return from_lowest_terms(quotient(dividend, factor), quotient(divisor, factor));
}

Value floor(Value rational) {
  if (!is_ratio(rational)) return rational;
  return integers::floor_divide(numerator_of(rational), denominator_of(rational)).quotient;
}

Value scale(Value rational, std::int64_t exponent) {
  return exponent >= 0 ? multiply(rational, integers::shift(one, exponent))
                       : divide(rational, integers::shift(one, -exponent));
}

std::int64_t binary_exponent(Value rational) {
  return integers::bit_width(numerator_of(rational)) -
         integers::bit_width(denominator_of(rational));
}

}  // namespace scm2cpp::rationals

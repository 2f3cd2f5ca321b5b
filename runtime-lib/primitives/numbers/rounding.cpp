// From a real number to an integer or a simpler rational near it, and to its terms.
#include <limits>

#include "primitives/numbers/arithmetic.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/exactness.hpp"
#include "primitives/numbers/intermediates.hpp"
#include "primitives/numbers/rationals.hpp"

namespace scm2cpp::primitives {
namespace {

Value term_of(Value (*term)(Value), Value rational) {
  const Value exact_term = term(to_exact(expect_rational(rational)));
  return is_flonum(rational) ? to_inexact(exact_term) : exact_term;
}

// The simplest rational from `low` to `high`, which are positive. Its continued fraction is what
// those of the bounds have in common, and then the least term that lies between theirs.
Value simplest_between(Value low, Value high) {
  struct Convergent {
    Value top;
    Value bottom;
  };
  Convergent previous{integers::zero, integers::one};
  Convergent current{integers::one, integers::zero};
  Intermediates intermediates;
  for (;;) {
    const Value whole = rationals::floor(low);
    const bool last = !is_ratio(low) || integers::compare(whole, rationals::floor(high)) < 0;
    const Value term = last && is_ratio(low) ? add(whole, integers::one) : whole;
    const Convergent next{add(multiply(term, current.top), previous.top),
                          add(multiply(term, current.bottom), previous.bottom)};
    if (last) return rationals::from_lowest_terms(next.top, next.bottom);
    previous = current;
    current = next;
    const Value next_low = rationals::reciprocal(subtract(high, whole));
    high = rationals::reciprocal(subtract(low, whole));
    low = next_low;
    intermediates.drop_all_but(
        {&low, &high, &previous.top, &previous.bottom, &current.top, &current.bottom});
  }
}

Value simplest_within(Value centre, Value radius) {
  const Value distance = absolute_value(centre);
  const Value low = subtract(distance, radius);
  if (rationals::sign(low) <= 0) return integers::zero;
  const Value simplest = simplest_between(low, add(distance, radius));
  return rationals::sign(centre) < 0 ? rationals::negate(simplest) : simplest;
}

}  // namespace

Value numerator(Value rational) { return term_of(numerator_of, rational); }
Value denominator(Value rational) { return term_of(denominator_of, rational); }

Value floor(Value real) {
  if (is_flonum(real)) return make_flonum(std::floor(flonum_value(real)));
  return rationals::floor(expect_real(real));
}

Value ceiling(Value real) {
  if (is_flonum(real)) return make_flonum(std::ceil(flonum_value(real)));
  return is_ratio(expect_real(real)) ? add(rationals::floor(real), integers::one) : real;
}

Value truncate(Value real) {
  if (is_flonum(real)) return make_flonum(std::trunc(flonum_value(real)));
  return integers::quotient(numerator_of(expect_real(real)), denominator_of(real));
}

Value round(Value real) {
  if (is_flonum(real)) return make_flonum(std::nearbyint(flonum_value(real)));
  if (!is_ratio(expect_real(real))) return real;
  const auto [whole, rest] = integers::floor_divide(numerator_of(real), denominator_of(real));
  const int side = integers::compare(add(rest, rest), denominator_of(real));
  const bool up = side > 0 || (side == 0 && integers::is_odd(whole));
  return up ? add(whole, integers::one) : whole;
}

Value rationalize(Value real, Value tolerance) {
  expect_real(real);
  const Value radius = absolute_value(tolerance);
  if (is_rational(real) && is_rational(radius)) {
    const Value simplest = simplest_within(to_exact(real), to_exact(radius));
    return is_flonum(real) || is_flonum(radius) ? to_inexact(simplest) : simplest;
  }
  if (is_rational(radius)) return real;
  const bool takes_in_zero = is_rational(real) && std::isinf(flonum_value(radius));
  return make_flonum(takes_in_zero ? 0.0 : std::numeric_limits<double>::quiet_NaN());
}

}  // namespace scm2cpp::primitives

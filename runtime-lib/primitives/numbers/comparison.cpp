// Comparisons, and the predicates that classify numbers.
#include <functional>

#include "primitives/numbers/arithmetic.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/exactness.hpp"
#include "primitives/numbers/rationals.hpp"
#include "scm2cpp/arithmetic.hpp"

namespace scm2cpp {
namespace {

std::partial_ordering compare_with_double(Value exact, double inexact) {
  if (is_fixnum(exact)) {
    // Rounding never reverses an order, so the exact comparison is needed only if the two are then
    // equal.
    const auto rounded = static_cast<double>(fixnum_value(exact));
    if (rounded != inexact) return rounded <=> inexact;
    return fixnum_value(exact) <=> static_cast<std::int64_t>(inexact);
  }
  if (std::isnan(inexact)) return std::partial_ordering::unordered;
  return rationals::compare(exact, inexact) <=> 0;
}

// Goes on after a pair that fails, so that every argument's type is checked.
Value holds_pairwise(Value (*relation)(Value, Value), Arguments numbers) {
  if (numbers.size() == 1) {
    relation(numbers[0], numbers[0]);
    return true_value;
  }
  Value result = true_value;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    if (!is_true(relation(numbers[i - 1], numbers[i]))) result = false_value;
  }
  return result;
}

bool is_nan(Value real) { return is_flonum(real) && std::isnan(flonum_value(real)); }
bool is_infinite(Value real) { return is_flonum(real) && std::isinf(flonum_value(real)); }

bool either_part(bool (*test)(Value), Value number) {
  return test(real_part_of(expect_number(number))) || test(imaginary_part_of(number));
}

// With a flonum among them, two numbers are compared as flonums, as the optimiser also does.
template <double (*OfFlonums)(double, double), class IsBetter>
Value extreme_real(Arguments reals) {
  Value best = expect_real(reals[0]);
  for (const Value real : Arguments{reals.items + 1, reals.size() - 1}) {
    if (is_fixnum(best) && is_fixnum(real)) {
      if (IsBetter{}(fixnum_value(real), fixnum_value(best))) best = real;
    } else if (is_flonum(best) || is_flonum(real)) {
      best = make_flonum(OfFlonums(to_double(best), to_double(real)));
    } else if (IsBetter{}(rationals::compare(expect_real(real), best), 0)) {
      best = real;
    }
  }
  return best;
}

bool is_odd_integer(Value integer) {
  if (is_flonum(expect_integer(integer))) return std::fmod(flonum_value(integer), 2) != 0;
  return integers::is_odd(integer);
}

}  // namespace

std::partial_ordering compare_reals(Value left, Value right) {
  if (is_exact_integer(left) && is_exact_integer(right))
    return integers::compare(left, right) <=> 0;
  if (is_flonum(left)) {
    if (is_flonum(right)) return flonum_value(left) <=> flonum_value(right);
    return 0 <=> compare_with_double(expect_real(right), flonum_value(left));
  }
  expect_real(left);
  if (is_flonum(right)) return compare_with_double(left, flonum_value(right));
  return rationals::compare(left, expect_real(right)) <=> 0;
}

namespace primitives {

Value numbers_equal(Value left, Value right) {
  if (is_real(left) && is_real(right)) return make_boolean(std::is_eq(compare_reals(left, right)));
  expect_number(left);
  expect_number(right);
  return make_boolean(std::is_eq(compare_reals(real_part_of(left), real_part_of(right))) &&
                      std::is_eq(compare_reals(imaginary_part_of(left), imaginary_part_of(right))));
}
Value less(Value left, Value right) { return make_boolean(std::is_lt(compare_reals(left, right))); }
Value less_or_equal(Value left, Value right) {
  return make_boolean(std::is_lteq(compare_reals(left, right)));
}
Value greater(Value left, Value right) {
  return make_boolean(std::is_gt(compare_reals(left, right)));
}
Value greater_or_equal(Value left, Value right) {
  return make_boolean(std::is_gteq(compare_reals(left, right)));
}

Value all_numbers_equal(Arguments numbers) { return holds_pairwise(numbers_equal, numbers); }
Value increasing(Arguments reals) { return holds_pairwise(less, reals); }
Value non_decreasing(Arguments reals) { return holds_pairwise(less_or_equal, reals); }
Value decreasing(Arguments reals) { return holds_pairwise(greater, reals); }
Value non_increasing(Arguments reals) { return holds_pairwise(greater_or_equal, reals); }

Value minimum(Arguments reals) {
  return extreme_real<operations::flonum_min_of, std::less<>>(reals);
}
Value maximum(Arguments reals) {
  return extreme_real<operations::flonum_max_of, std::greater<>>(reals);
}

Value number_p(Value value) { return make_boolean(is_number(value)); }
Value complex_p(Value value) { return number_p(value); }
Value real_p(Value value) { return make_boolean(is_real(value)); }
Value rational_p(Value value) { return make_boolean(is_rational(value)); }
Value integer_p(Value value) { return make_boolean(is_integer(value)); }
Value exact_integer_p(Value value) { return make_boolean(is_exact_integer(value)); }

Value exact_p(Value number) { return make_boolean(!is_inexact(expect_number(number))); }
Value inexact_p(Value number) { return make_boolean(is_inexact(expect_number(number))); }
Value infinite_p(Value number) { return make_boolean(either_part(is_infinite, number)); }
Value nan_p(Value number) { return make_boolean(either_part(is_nan, number)); }
Value finite_p(Value number) {
  return make_boolean(!either_part(is_infinite, number) && !either_part(is_nan, number));
}

Value zero_p(Value number) { return numbers_equal(number, integers::zero); }
Value positive_p(Value real) { return greater(real, integers::zero); }
Value negative_p(Value real) { return less(real, integers::zero); }
Value odd_p(Value integer) { return make_boolean(is_odd_integer(integer)); }
Value even_p(Value integer) { return make_boolean(!is_odd_integer(integer)); }

}  // namespace primitives
}  // namespace scm2cpp

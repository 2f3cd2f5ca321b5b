// The four operations, across the tower.
//
// If one real operand is a flonum, the other is converted and the result is a flonum, even for
// exact zero. The optimiser's type inference relies on this.
#include "primitives/numbers/arithmetic.hpp"

#include <functional>

#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/complex.hpp"
#include "primitives/numbers/exactness.hpp"
#include "primitives/numbers/intermediates.hpp"
#include "primitives/numbers/rationals.hpp"

namespace scm2cpp {
namespace {

using BinaryOperation = Value (*)(Value, Value);

// How one operation is done at each level of the tower.
template <class OnDoubles, BinaryOperation OnIntegers, BinaryOperation OnRationals,
          BinaryOperation OnComplex>
SCM2CPP_INLINE Value at_common_level(Value left, Value right) {
  if (is_compnum(left) || is_compnum(right)) return OnComplex(left, right);
  if (is_exact_integer(left) && is_exact_integer(right)) return OnIntegers(left, right);
  if (is_flonum(left) && is_flonum(right)) {
    return make_flonum(OnDoubles{}(flonum_value(left), flonum_value(right)));
  }
  expect_number(left);
  expect_number(right);
  if (!is_flonum(left) && !is_flonum(right)) return OnRationals(left, right);
  return make_flonum(OnDoubles{}(to_double(left), to_double(right)));
}

template <class Operation>
Value fold_numbers(Operation operation, Arguments numbers) {
  Value result = expect_number(numbers[0]);
  Intermediates intermediates;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    result = operation(intermediates.drop_all_but(result), numbers[i]);
  }
  return result;
}

}  // namespace

Value negate_number(Value number) {
  if (is_flonum(number)) return make_flonum(-flonum_value(number));
  if (!is_compnum(number)) return rationals::negate(expect_number(number));
  return make_complex(negate_number(real_part_of(number)),
                      negate_number(imaginary_part_of(number)));
}

namespace primitives {

Value add(Value left, Value right) {
  return at_common_level<std::plus<>, integers::add, rationals::add, compnums::add>(left, right);
}

Value subtract(Value left, Value right) {
  return at_common_level<std::minus<>, integers::subtract, rationals::subtract, compnums::subtract>(
      left, right);
}

Value multiply(Value left, Value right) {
  return at_common_level<std::multiplies<>, integers::multiply, rationals::multiply,
                         compnums::multiply>(left, right);
}

Value divide(Value left, Value right) {
  if (right == integers::zero) {
    expect_number(left);
    raise_division_by_zero();
  }
  return at_common_level<std::divides<>, rationals::divide, rationals::divide, compnums::divide>(
      left, right);
}

Value sum(Arguments numbers) {
  if (numbers.size() == 0) return integers::zero;
  return fold_numbers(
      [](Value left, Value right) {
        const bool are_fixnums = is_fixnum(left) && is_fixnum(right);
        return are_fixnums ? make_integer(fixnum_value(left) + fixnum_value(right))
                           : add(left, right);
      },
      numbers);
}

Value difference(Arguments numbers) {
  return numbers.size() == 1 ? negate_number(numbers[0]) : fold_numbers(subtract, numbers);
}

Value product(Arguments numbers) {
  return numbers.size() == 0 ? integers::one : fold_numbers(multiply, numbers);
}

Value division(Arguments numbers) {
  return numbers.size() == 1 ? divide(integers::one, numbers[0]) : fold_numbers(divide, numbers);
}

Value absolute_value(Value real) {
  if (is_flonum(real)) return make_flonum(std::fabs(flonum_value(real)));
  return rationals::sign(expect_real(real)) < 0 ? rationals::negate(real) : real;
}

Value square(Value number) { return multiply(number, number); }

}  // namespace primitives
}  // namespace scm2cpp

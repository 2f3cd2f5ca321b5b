// Division of integers, gcd and lcm. Inexact integers are made exact, so that the result is rounded
// only once.
#include "core/control/multiple_values.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/exactness.hpp"
#include "primitives/numbers/integers.hpp"
#include "primitives/numbers/intermediates.hpp"

namespace scm2cpp::primitives {
namespace {

class DivisionOperands {
 public:
  SCM2CPP_INLINE DivisionOperands(Value left, Value right) : dividend(left), divisor(right) {
    if (SCM2CPP_UNLIKELY(!is_exact_integer(left) || !is_exact_integer(right))) {
      dividend = to_exact(expect_integer(left));
      divisor = to_exact(expect_integer(right));
      inexact = true;
    }
    if (divisor == integers::zero) raise_division_by_zero();
  }

  [[nodiscard]] Value divide(Value (*operation)(Value, Value)) const {
    return result(operation(dividend, divisor));
  }
  [[nodiscard]] Value divide(integers::Division (*operation)(Value, Value)) const {
    const auto [whole, rest] = operation(dividend, divisor);
    return make_values({result(whole), result(rest)});
  }

 private:
  [[nodiscard]] Value result(Value integer) const {
    return inexact ? to_inexact(integer) : integer;
  }

  Value dividend;
  Value divisor;
  bool inexact = false;
};

Value exact_floor_quotient(Value dividend, Value divisor) {
  return integers::floor_divide(dividend, divisor).quotient;
}

Value exact_floor_remainder(Value dividend, Value divisor) {
  const Value rest = integers::remainder(dividend, divisor);
  return integers::sign(rest) * integers::sign(divisor) < 0 ? integers::add(rest, divisor) : rest;
}

Value exact_lcm(Value left, Value right) {
  if (left == integers::zero || right == integers::zero) return integers::zero;
  const Value cofactor = integers::quotient(right, integers::gcd(left, right));
  return integers::absolute(integers::multiply(left, cofactor));
}

Value fold_integers(Value (*operation)(Value, Value), Value result, Arguments operands) {
  bool inexact = false;
  Intermediates intermediates;
  for (const Value operand : operands) {
    result = intermediates.drop_all_but(result);
    result = operation(result, to_exact(expect_integer(operand)));
    inexact = inexact || is_flonum(operand);
  }
  return inexact ? to_inexact(result) : result;
}

}  // namespace

Value truncate_divide(Value dividend, Value divisor) {
  return DivisionOperands(dividend, divisor).divide(integers::truncate_divide);
}
Value truncate_quotient(Value dividend, Value divisor) {
  return DivisionOperands(dividend, divisor).divide(integers::quotient);
}
Value truncate_remainder(Value dividend, Value divisor) {
  return DivisionOperands(dividend, divisor).divide(integers::remainder);
}

Value floor_divide(Value dividend, Value divisor) {
  return DivisionOperands(dividend, divisor).divide(integers::floor_divide);
}
Value floor_quotient(Value dividend, Value divisor) {
  return DivisionOperands(dividend, divisor).divide(exact_floor_quotient);
}
Value floor_remainder(Value dividend, Value divisor) {
  return DivisionOperands(dividend, divisor).divide(exact_floor_remainder);
}

Value quotient(Value dividend, Value divisor) { return truncate_quotient(dividend, divisor); }
Value remainder(Value dividend, Value divisor) { return truncate_remainder(dividend, divisor); }
Value modulo(Value dividend, Value divisor) { return floor_remainder(dividend, divisor); }

Value gcd(Arguments operands) { return fold_integers(integers::gcd, integers::zero, operands); }
Value lcm(Arguments operands) { return fold_integers(exact_lcm, integers::one, operands); }

}  // namespace scm2cpp::primitives

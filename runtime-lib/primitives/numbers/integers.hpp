// Arithmetic on exact integers of any size. Nothing here checks a type.
#pragma once

#include "primitives/numbers/number.hpp"

namespace scm2cpp::integers {

inline constexpr Value zero = make_fixnum(0);
inline constexpr Value one = make_fixnum(1);

// -1, 0 or 1.
inline int sign(Value integer) {
  if (!is_fixnum(integer)) return is_negative_bignum(integer) ? -1 : 1;
  return int{fixnum_value(integer) > 0} - int{fixnum_value(integer) < 0};
}
inline bool is_odd(Value integer) {
  return ((is_fixnum(integer) ? Limb(fixnum_value(integer)) : limbs_of(integer)[0]) & 1) != 0;
}
// The number of bits in the magnitude.
[[nodiscard]] std::int64_t bit_width(Value integer);
// Negative, zero or positive, as the difference would be.
[[nodiscard]] int compare(Value left, Value right);

[[nodiscard]] Value negate(Value integer);
[[nodiscard]] inline Value absolute(Value integer) {
  return sign(integer) < 0 ? negate(integer) : integer;
}
[[nodiscard]] Value add(Value left, Value right);
[[nodiscard]] Value subtract(Value left, Value right);
[[nodiscard]] Value multiply(Value left, Value right);

struct Division {
  Value quotient;
  Value remainder;
};

// The divisor is not zero. All but floor_divide round the quotient towards zero.
[[nodiscard]] Division truncate_divide(Value dividend, Value divisor);
[[nodiscard]] Division floor_divide(Value dividend, Value divisor);
[[nodiscard]] Value quotient(Value dividend, Value divisor);
[[nodiscard]] Value remainder(Value dividend, Value divisor);
[[nodiscard]] Value gcd(Value left, Value right);

// Multiplies by a power of two, rounding down if the count is negative.
[[nodiscard]] Value shift(Value integer, std::int64_t count);
// The exponent is not negative.
[[nodiscard]] Value power(Value base, Value exponent);

struct Root {
  Value root;
  Value remainder;
};

// These two take an integer that is not negative.
[[nodiscard]] Root square_root(Value integer);
[[nodiscard]] std::optional<Value> exact_root(Value integer, std::uint64_t degree);

}  // namespace scm2cpp::integers

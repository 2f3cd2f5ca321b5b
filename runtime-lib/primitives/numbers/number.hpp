// The representations of numbers. Nothing declared here needs GMP or libm.
//
// Every number has one representation, the narrowest:
//   fixnum   an exact integer of 61 bits
//   bignum   any other exact integer
//   ratio    in lowest terms, with a denominator above one
//   flonum   a double
//   complex  two flonums, or two exact numbers of which the imaginary one is not zero
#pragma once

#include <optional>

#include "core/objects/bignums.hpp"
#include "scm2cpp/heap.hpp"

namespace scm2cpp {

inline bool is_ratio(Value value) { return has_kind(value, Kind::ratio); }
// True only of a number that is not real.
inline bool is_compnum(Value value) { return has_kind(value, Kind::complex); }

inline bool is_exact_integer(Value value) { return is_fixnum(value) || is_bignum(value); }
inline bool is_exact_rational(Value value) { return is_exact_integer(value) || is_ratio(value); }
inline bool is_real(Value value) { return is_exact_rational(value) || is_flonum(value); }
inline bool is_number(Value value) { return is_real(value) || is_compnum(value); }

// These two take any exact rational, and the next two any number.
inline Value numerator_of(Value rational) {
  return is_ratio(rational) ? fields_of(rational)[0] : rational;
}
inline Value denominator_of(Value rational) {
  return is_ratio(rational) ? fields_of(rational)[1] : make_fixnum(1);
}
inline Value real_part_of(Value number) {
  return is_compnum(number) ? fields_of(number)[0] : number;
}
inline Value imaginary_part_of(Value number) {
  return is_compnum(number) ? fields_of(number)[1] : make_fixnum(0);
}

inline bool is_inexact(Value number) { return is_flonum(real_part_of(number)); }

// What `eqv?` says of two values if the first is a number, and false if it is not.
[[nodiscard]] bool numbers_eqv(Value left, Value right);
// The same for numbers that are `eqv?`, wherever they are in the heap.
[[nodiscard]] Word hash_number(Value number);

// The magnitude is too large for a fixnum.
[[nodiscard]] Value make_one_limb_bignum(Limb magnitude, bool negative);

inline Limb magnitude_of(std::int64_t number) { return number < 0 ? -Limb(number) : Limb(number); }

[[nodiscard]] inline Value make_integer(std::int64_t number) {
  if (fits_fixnum(number)) return make_fixnum(number);
  return make_one_limb_bignum(magnitude_of(number), number < 0);
}
[[nodiscard]] inline Value make_unsigned_integer(std::uint64_t number) {
  if (number <= Word{fixnum_max}) return make_fixnum(static_cast<std::int64_t>(number));
  return make_one_limb_bignum(number, false);
}

// Empty unless the value is an exact integer in range.
[[nodiscard]] std::optional<std::int64_t> to_int64(Value value);
[[nodiscard]] std::optional<std::uint64_t> to_uint64(Value value);

}  // namespace scm2cpp

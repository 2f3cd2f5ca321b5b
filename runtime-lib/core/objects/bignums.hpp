// The layout of exact integers that are too large to be fixnums.
#pragma once

#include <span>

#include "scm2cpp/objects.hpp"

namespace scm2cpp {

inline bool is_bignum(Value value) { return has_kind(value, Kind::bignum); }

// A bignum holds its magnitude, lowest limb first, with no leading zero. It spends no word on its
// sign: the length in the header of a negative one is a byte short of a whole number of limbs.
using Limb = unsigned long;  // GMP's type, which on some systems is not that of Word.
static_assert(sizeof(Limb) == sizeof(Word));
inline constexpr unsigned limb_bits = 64;

inline Value bignum_header(std::size_t limbs, bool negative) {
  return make_header(Kind::bignum, limbs * sizeof(Limb) - (negative ? 1 : 0));
}
inline bool is_negative_bignum(Value bignum) { return (length_of(bignum) & 1) != 0; }
inline std::span<Limb> limbs_of(Value bignum) {
  return {reinterpret_cast<Limb*>(fields_of(bignum)), (length_of(bignum) + 1) / sizeof(Limb)};
}

}  // namespace scm2cpp

#include "primitives/numbers/number.hpp"

#include <algorithm>
#include <limits>

namespace scm2cpp {
namespace {

// All NaNs print alike, so they are all `eqv?`, whatever their sign and payload.
Word flonum_identity(Value flonum) {
  const double number = flonum_value(flonum);
  return __builtin_isnan(number) != 0 ? ~Word{0} : double_to_bits(number);
}

Word mix_number_hash(Word hash, Word word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15;
  return hash ^ (hash >> 32);
}

}  // namespace

bool numbers_eqv(Value left, Value right) {
  if (is_flonum(left)) return is_flonum(right) && flonum_identity(left) == flonum_identity(right);
  if (is_fixnum(left)) return left == right;
  if (!is_object(left) || !is_object(right) || header_of(left) != header_of(right)) return false;
  if (is_bignum(left)) return std::ranges::equal(limbs_of(left), limbs_of(right));
  return (is_ratio(left) || is_compnum(left)) &&
         numbers_eqv(fields_of(left)[0], fields_of(right)[0]) &&
         numbers_eqv(fields_of(left)[1], fields_of(right)[1]);
}

Word hash_number(Value number) {
  if (is_fixnum(number)) return mix_number_hash(0, bits_of(number));
  if (is_flonum(number)) return mix_number_hash(mix_number_hash(1, flonum_identity(number)), 0);
  Word hash = bits_of(header_of(number));
  if (!is_bignum(number)) {
    return mix_number_hash(mix_number_hash(hash, hash_number(fields_of(number)[0])),
                           hash_number(fields_of(number)[1]));
  }
  for (const Limb limb : limbs_of(number)) hash = mix_number_hash(hash, limb);
  return hash;
}

Value make_one_limb_bignum(Limb magnitude, bool negative) {
  Value* const words = allocate(2);
  words[0] = bignum_header(1, negative);
  words[1] = Value(magnitude);
  return tag_pointer(words, Tag::object);
}

std::optional<std::int64_t> to_int64(Value value) {
  if (is_fixnum(value)) return fixnum_value(value);
  if (!is_bignum(value) || limbs_of(value).size() > 1) return std::nullopt;
  const Limb magnitude = limbs_of(value)[0];
  const bool negative = is_negative_bignum(value);
  const Limb largest = Limb{std::numeric_limits<std::int64_t>::max()} + (negative ? 1 : 0);
  if (magnitude > largest) return std::nullopt;
  return static_cast<std::int64_t>(negative ? -magnitude : magnitude);
}

std::optional<std::uint64_t> to_uint64(Value value) {
  if (is_fixnum(value) && fixnum_value(value) >= 0) return fixnum_value(value);
  if (is_object(value) && header_of(value) == bignum_header(1, false)) return limbs_of(value)[0];
  return std::nullopt;
}

}  // namespace scm2cpp

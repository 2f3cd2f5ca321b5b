// Hash codes that agree with the equivalence predicates.
#pragma once

#include "scm2cpp/nans.hpp"
#include "scm2cpp/objects.hpp"

namespace scm2cpp {

using Hash = std::uint32_t;
inline constexpr unsigned hash_bits = 30;
inline constexpr Hash hash_mask = (Hash{1} << hash_bits) - 1;

// Hashes the word itself, so for an object the code is good only until that moves. Runs of 64
// integers or addresses get consecutive codes, which suits the cache when they are used in order.
SCM2CPP_INLINE Hash hash_word(Value value) {
  constexpr unsigned run_bits = 6;
  const Word number = Word(value) >> (is_char(value) ? 8 : tag_bits);
  Word run = (number >> run_bits) * 0x9E3779B97F4A7C15;
  run = (run ^ run >> 32) * 0xD6E8FEB86659FD93;
  return static_cast<Hash>((run >> 32) + number) & hash_mask;
}

// Whether `eqv?`, and whether `equal?`, looks at more than the word.
SCM2CPP_INLINE bool eqv_looks_inside(Value value) {
  if (!is_object(value)) return is_plain_nan(value);
  const Kind kind = header_kind(header_of(value));
  return kind == Kind::flonum || kind == Kind::bignum || kind == Kind::ratio ||
         kind == Kind::complex;
}
SCM2CPP_INLINE bool equal_looks_inside(Value value) {
  if (!is_object(value)) return is_pair(value) || is_vector(value) || is_plain_nan(value);
  return is_string(value) || header_kind(header_of(value)) >= Kind::bytevector ||
         eqv_looks_inside(value);
}

// These stay the same when objects move.
[[nodiscard]] Hash hash_string(Value string);
[[nodiscard]] Hash hash_for_eqv(Value value);
[[nodiscard]] Hash hash_for_equal(Value value);
// Looks at no more than the first 1,024 elements, to a depth of 32, and so takes bounded time.
[[nodiscard]] Hash hash_start_for_equal(Value value);

// The number of elements in all the lists and vectors of the value, unfolded as a tree. It stops
// at a large number, which is also that of a circular value.
[[nodiscard]] std::size_t unfolded_size(Value value);

}  // namespace scm2cpp

// The value word, and the values that fit in it.
//
// The low three bits of a value are its tag. Fixnums, characters, symbols and nearly all flonums
// need no storage; the other four tags point at the objects described in objects.hpp.
#pragma once

#if __cplusplus < 201703L
#error "scm2cpp's headers need C++17: compile with -std=c++17 or later."
#endif

#include <cstddef>
#include <cstdint>

// Fast paths must be inlined at every optimisation level, and slow paths never.
#define SCM2CPP_INLINE [[gnu::always_inline]] inline
#define SCM2CPP_COLD [[gnu::cold, gnu::noinline]]

// g++ takes a plain hint to hold nine times in ten. After a row of checks it would then think the
// usual path no likelier than the others, and lay them all out together.
#define SCM2CPP_WITH_CHANCE(condition, chance) \
  __builtin_expect_with_probability(static_cast<bool>(condition), 1, chance)
#define SCM2CPP_LIKELY(condition) SCM2CPP_WITH_CHANCE(condition, 0.995)
#define SCM2CPP_UNLIKELY(condition) SCM2CPP_WITH_CHANCE(condition, 0.005)

namespace scm2cpp {

using Word = std::uint64_t;
static_assert(sizeof(Word*) == sizeof(Word), "scm2cpp needs a 64-bit target");

// Like a struct, an enumeration never converts silently. Unlike one it is a scalar: it can label a
// `case`, and the C++ compiler has no aggregate to take apart at each use.
enum class Value : Word {};

enum class Tag : Word { fixnum, pair, procedure, object, vector, symbol, flonum, immediate };
inline constexpr unsigned tag_bits = 3;
inline constexpr Word tag_mask = 7;

SCM2CPP_INLINE constexpr Word bits_of(Value value) { return Word(value); }
SCM2CPP_INLINE constexpr Tag tag_of(Value value) { return Tag(Word(value) & tag_mask); }

// True for the tags from `pair` to `vector`.
SCM2CPP_INLINE constexpr bool is_pointer(Value value) { return ((Word(value) - 1) & 4) == 0; }

// ---- Constants. Their low byte is 0x0F. ----

inline constexpr Value false_value{0x00F};
inline constexpr Value true_value{0x10F};
inline constexpr Value empty_list{0x20F};
inline constexpr Value void_value{0x30F};
inline constexpr Value eof_value{0x40F};
// What a variable holds until its definition runs. Programs never see it.
inline constexpr Value unassigned{0x50F};
// What a primitive receives for an optional argument that the caller left out.
inline constexpr Value absent{0x60F};

SCM2CPP_INLINE constexpr Value make_boolean(bool truth) { return truth ? true_value : false_value; }
SCM2CPP_INLINE constexpr bool is_true(Value value) { return value != false_value; }
SCM2CPP_INLINE constexpr bool is_boolean(Value value) {
  return (Word(value) | 0x100) == Word(true_value);
}

// ---- Fixnums: 61 bits above a zero tag, so they add and compare as they are. ----

inline constexpr std::int64_t fixnum_max = (std::int64_t{1} << 60) - 1;
inline constexpr std::int64_t fixnum_min = -fixnum_max - 1;

SCM2CPP_INLINE constexpr bool is_fixnum(Value value) { return (Word(value) & tag_mask) == 0; }
SCM2CPP_INLINE constexpr bool fits_fixnum(std::int64_t number) {
  return number >= fixnum_min && number <= fixnum_max;
}
SCM2CPP_INLINE constexpr Value make_fixnum(std::int64_t number) {
  return Value(Word(number) << tag_bits);
}
SCM2CPP_INLINE constexpr std::int64_t fixnum_value(Value value) {
  return std::int64_t(value) >> tag_bits;
}

// ---- Characters: a Unicode scalar value above the low byte 0x07. ----

SCM2CPP_INLINE constexpr bool is_char(Value value) { return (Word(value) & 0xFF) == 0x07; }
SCM2CPP_INLINE constexpr Value make_char(char32_t code) { return Value(Word(code) << 8 | 0x07); }
SCM2CPP_INLINE constexpr char32_t char_value(Value value) { return char32_t(Word(value) >> 8); }

// ---- Symbols: a 61-bit hash of the name. ----
//
// So a symbol is a compile-time constant that every unit in a process agrees on, and `case` can
// switch on it. The symbol table maps it back to its name, and deals with collisions.

SCM2CPP_INLINE constexpr bool is_symbol(Value value) { return tag_of(value) == Tag::symbol; }
constexpr Value hash_symbol(const char* utf8, std::size_t size) {
  Word hash = 0x9E3779B97F4A7C15 + size;
  for (std::size_t i = 0; i < size; ++i) {
    hash = (hash ^ static_cast<unsigned char>(utf8[i])) * 0xD6E8FEB86659FD93;
    hash ^= hash >> 32;
  }
  return Value((hash & ~tag_mask) | Word(Tag::symbol));
}

// ---- Self-tagged flonums (Melançon, Feeley and Serrano, "Float Self-Tagging"). ----
//
// Adding the bias and rotating leaves the flonum tag in the low bits of zeros, infinities, NaNs
// and magnitudes from 2^-63 to 2^65. Any other double is boxed.

inline constexpr Word flonum_bias = Word{13} << 58;

SCM2CPP_INLINE Word double_to_bits(double number) { return __builtin_bit_cast(Word, number); }
SCM2CPP_INLINE double double_from_bits(Word bits) { return __builtin_bit_cast(double, bits); }

SCM2CPP_INLINE constexpr bool is_small_flonum(Value value) {
  return ((Word(value) - Word(Tag::flonum)) & tag_mask) == 0;
}
// The result is a value only if it satisfies is_small_flonum.
SCM2CPP_INLINE Value self_tag(double number) {
  const Word biased = __builtin_bit_cast(Word, number) + flonum_bias;
  return Value(biased << 5 | biased >> 59);
}
SCM2CPP_INLINE double small_flonum_value(Value value) {
  return __builtin_bit_cast(double, (Word(value) >> 5 | Word(value) << 59) - flonum_bias);
}

}  // namespace scm2cpp

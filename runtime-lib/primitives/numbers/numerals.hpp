// From text to numbers. The radix, from 2 to 36, applies unless the text has a prefix.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// The largest power of ten, up or down, that an exact numeral may be scaled by, as in #e1e400.
inline constexpr std::int64_t max_exact_exponent = 1'000'000;

struct ScannedNumeral {
  enum class Kind : std::uint8_t {
    not_a_numeral,
    fixnum,
    flonum,
    other,      // A bignum, a ratio or a complex number.
    undefined,  // Has a numeral's shape but no value: 1/0, #e+inf.0.
    too_large,  // Goes past max_exact_exponent, or the memory that there is.
  };

  Kind kind = Kind::not_a_numeral;
  std::int64_t fixnum = 0;
  double flonum = 0;
};

// Says what number a whole token is. Never raises, and works without the Scheme heap.
[[nodiscard]] ScannedNumeral scan_numeral(std::string_view text, int radix = 10);

struct ScannedInteger {
  std::uint64_t magnitude;
  bool negative;
};

// The same for any real number, which is rounded, and for an exact integer of up to 64 bits.
[[nodiscard]] std::optional<double> scan_real(std::string_view text);
[[nodiscard]] std::optional<ScannedInteger> scan_integer(std::string_view text);

// A text that two decimal numerals have in common just if their values are `eqv?`. It is empty for
// one that has no value.
[[nodiscard]] std::string numeral_identity(std::string_view text);

// Gives #f if the text is no numeral or an undefined one. Raises if it is too large.
[[nodiscard]] Value parse_number(std::string_view text, int radix = 10);
// The same, for the literals of generated code.
Value read_numeral(const char* text, std::size_t size);

}  // namespace scm2cpp

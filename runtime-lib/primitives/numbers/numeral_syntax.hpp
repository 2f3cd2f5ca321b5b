// The grammar of numerals, apart from their values. Needs neither the heap nor GMP.
//
//   numeral  = prefixes (real | real "@" real | [real] signed "i" | [real] sign "i")
//   real     = signed | unsigned
//   signed   = sign (unsigned | "inf.0" | "nan.0")
//   unsigned = digits "/" digits | (digits ["." [digits]] | "." digits) [exponent]
//
// Case does not matter. A point is allowed in any radix, an exponent only in decimal.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace scm2cpp {

inline constexpr int min_radix = 2;
inline constexpr int max_radix = 36;

struct RealSyntax {
  enum class Form : std::uint8_t { integer, ratio, decimal, infinity, nan };

  Form form = Form::integer;
  bool negative = false;
  std::string_view digits = "0";  // Before any point or slash.
  std::string_view fraction;      // The digits after the point.
  std::string_view denominator = "1";
  std::int64_t exponent = 0;  // Saturates, far beyond any exponent that matters.
};

struct NumeralSyntax {
  enum class Exactness : std::uint8_t { unstated, exact, inexact };
  enum class Shape : std::uint8_t { real, rectangular, polar };

  int radix = 10;
  Exactness exactness = Exactness::unstated;
  Shape shape = Shape::real;
  RealSyntax first;   // The real part, or the magnitude.
  RealSyntax second;  // The imaginary part, or the angle.
};

// At least max_radix if the character is no digit.
constexpr int numeral_digit_value(char character) {
  if (character >= '0' && character <= '9') return character - '0';
  const int letter = character | 0x20;
  return letter >= 'a' && letter <= 'z' ? letter - 'a' + 10 : max_radix;
}

// The radix applies unless the text has a prefix.
[[nodiscard]] std::optional<NumeralSyntax> parse_numeral_syntax(std::string_view text, int radix);

}  // namespace scm2cpp

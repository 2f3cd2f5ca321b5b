// number->string and string->number.
#include <algorithm>

#include "core/objects/strings.hpp"
#include "primitives/numbers/arithmetic.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/exactness.hpp"
#include "primitives/numbers/formatting.hpp"
#include "primitives/numbers/numeral_syntax.hpp"
#include "primitives/numbers/numerals.hpp"
#include "primitives/numbers/rationals.hpp"

namespace scm2cpp::primitives {
namespace {

int expect_radix(Value radix) {
  if (radix == absent) return 10;
  expect(is_fixnum(radix) && fixnum_value(radix) >= min_radix && fixnum_value(radix) <= max_radix,
         radix, "a radix from 2 to 36");
  return static_cast<int>(fixnum_value(radix));
}

// Writes the digits of an integer, with leading zeros up to a width.
char* write_padded_digits(char* out, Value integer, int radix, std::size_t width) {
  char* end = out;
  while (integer != integers::zero || static_cast<std::size_t>(end - out) < width) {
    const auto [rest, digit] = integers::truncate_divide(integer, make_fixnum(radix));
    *end++ = "0123456789abcdefghijklmnopqrstuvwxyz"[fixnum_value(digit)];
    integer = rest;
  }
  std::reverse(out, end);
  return end;
}

// Outside radix ten there is no exponent, so the shortest text is the one with the fewest places
// after the point that still reads back. One place is always written.
char* write_positional_flonum(char* out, double magnitude, int radix) {
  const Value exact = double_to_exact(magnitude);
  Value unit = integers::one;
  for (std::size_t places = 1;; ++places) {
    unit = integers::multiply(unit, make_fixnum(radix));
    const Value digits = round(multiply(exact, unit));
    if (to_double(divide(digits, unit)) != magnitude) continue;
    const auto [whole, fraction] = integers::truncate_divide(digits, unit);
    char* end = write_padded_digits(out, whole, radix, 1);
    *end++ = '.';
    end = write_padded_digits(end, fraction, radix, places);
    const std::string_view text(out, end);
    if (text == "inf.0" || text == "nan.0") *end++ = '0';
    return end;
  }
}

}  // namespace

Value number_to_string(Value number, Value radix) {
  expect_number(number);
  const std::string_view text =
      number_to_text(number, expect_radix(radix), write_positional_flonum);
  const Value string = allocate_narrow_string(text.size());
  std::ranges::copy(text, narrow_characters(string));
  return string;
}

Value string_to_number(Value string, Value radix) {
  expect_string(string);
  const int base = expect_radix(radix);
  if (!is_narrow(string)) return parse_number(temporary_utf8(string), base);
  return parse_number({reinterpret_cast<const char*>(narrow_characters(string)), length_of(string)},
                      base);
}

}  // namespace scm2cpp::primitives

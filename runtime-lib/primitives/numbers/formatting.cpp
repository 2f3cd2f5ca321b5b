#include "primitives/numbers/formatting.hpp"

#ifdef SCM2CPP_HAS_DRAGONBOX
#include <dragonbox/dragonbox.h>
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "core/control/errors.hpp"
#include "core/runtime.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/numbers/numeral_syntax.hpp"
#include "primitives/numbers/shortest_decimal.hpp"

namespace scm2cpp {
namespace {

// The longest flonum is a subnormal in binary.
constexpr std::size_t longest_flonum_text = 1100;

}  // namespace

// Where the text of the latest number is.
struct NumberText {
  // Has room for any number without a bignum in it.
  std::array<char, 2 * longest_flonum_text + 4> short_text;
  char* long_text = nullptr;
};

namespace {

// Decimal exponents between these two are written out in zeros.
constexpr int greatest_small_exponent = -7;
constexpr int least_large_exponent = 21;

char* put_text(char* out, std::string_view text) {
  return std::copy(text.begin(), text.end(), out);
}

char* number_text_buffer(std::size_t size) {
  NumberText& text = *runtime().number_text;
  std::free(text.long_text);
  text.long_text = nullptr;
  if (size <= text.short_text.size()) return text.short_text.data();
  text.long_text = static_cast<char*>(std::malloc(size));
  if (text.long_text == nullptr) {
    raise_error(ErrorKind::resource, "out of memory for a number's digits");
  }
  return text.long_text;
}

// An upper bound on the size of the number's text.
std::size_t number_text_size(Value number, int radix) {
  if (is_flonum(number)) return longest_flonum_text;
  if (is_exact_integer(number)) {
    const std::size_t limbs = is_fixnum(number) ? 1 : limbs_of(number).size();
    return limbs * limb_bits / (std::bit_width(static_cast<unsigned>(radix)) - 1U) + 4;
  }
  return number_text_size(fields_of(number)[0], radix) +
         number_text_size(fields_of(number)[1], radix) + 2;
}

char* write_decimal_magnitude(char* out, double magnitude) {
  // The shortest digits that read back. std::to_chars gives the same for a double, but would make
  // every program that prints load the shared C++ library, which takes as long as starting does.
#ifdef SCM2CPP_HAS_DRAGONBOX
  const auto decimal = jkj::dragonbox::to_decimal(magnitude, jkj::dragonbox::policy::sign::ignore);
#else
  const ShortestDecimal decimal = search_shortest_decimal(magnitude);
#endif
  std::array<char, 20> text{};
  std::string_view digits(text.begin(),
                          std::to_chars(text.begin(), text.end(), decimal.significand).ptr);
  const int exponent = decimal.exponent + static_cast<int>(digits.size()) - 1;

  const bool scientific = exponent <= greatest_small_exponent || exponent >= least_large_exponent;
  if (!scientific && exponent < 0) {
    return put_text(std::fill_n(put_text(out, "0."), -exponent - 1, '0'), digits);
  }
  const std::size_t whole_digits = scientific ? 1 : static_cast<std::size_t>(exponent) + 1;
  const std::size_t known = std::min(whole_digits, digits.size());
  out = std::fill_n(std::copy_n(digits.begin(), known, out), whole_digits - known, '0');
  digits.remove_prefix(known);
  out = put_text(put_text(out, "."), digits.empty() ? "0" : digits);
  if (!scientific) return out;
  out = put_text(out, exponent < 0 ? "e" : "e+");
  return std::to_chars(out, out + 4, exponent).ptr;
}

struct NumberWriter {
  int radix = 10;
  FlonumWriter other_radix = nullptr;

  char* write_flonum(char* out, double number) const {
    if (std::isnan(number)) return put_text(out, "+nan.0");
    if (std::isinf(number)) return put_text(out, number < 0 ? "-inf.0" : "+inf.0");
    if (std::signbit(number)) *out++ = '-';
    // An error may be reported while the processor takes subnormal numbers for zero.
    if (double_to_bits(number) << 1 == 0) return put_text(out, "0.0");
    return other_radix == nullptr ? write_decimal_magnitude(out, std::fabs(number))
                                  : other_radix(out, std::fabs(number), radix);
  }

  char* write_integer(char* out, Value integer) const {
    char* const limit = out + number_text_size(integer, radix);
    if (is_fixnum(integer)) return std::to_chars(out, limit, fixnum_value(integer), radix).ptr;
    if (limbs_of(integer).size() > 1) return runtime().write_long_digits(out, integer, radix);
    if (is_negative_bignum(integer)) *out++ = '-';
    return std::to_chars(out, limit, limbs_of(integer)[0], radix).ptr;
  }

  char* write_real(char* out, Value real) const {
    if (is_flonum(real)) return write_flonum(out, flonum_value(real));
    out = write_integer(out, numerator_of(real));
    return is_ratio(real) ? write_integer(put_text(out, "/"), denominator_of(real)) : out;
  }

  char* write_imaginary(char* out, Value imaginary) const {
    if (imaginary == make_fixnum(1)) return put_text(out, "+i");
    if (imaginary == make_fixnum(-1)) return put_text(out, "-i");
    *out = '+';
    char* end = write_real(out + 1, imaginary);
    if (out[1] == '+' || out[1] == '-') end = std::copy(out + 1, end, out);
    return put_text(end, "i");
  }

  char* write_number(char* out, Value number) const {
    if (!is_compnum(number)) return write_real(out, number);
    // Where `i` is a digit, an imaginary part on its own would read as a real number.
    const Value real = real_part_of(number);
    const bool is_zero = real == make_fixnum(0) || real == make_flonum(0);
    if (!is_zero || numeral_digit_value('i') < radix) out = write_real(out, real);
    return write_imaginary(out, imaginary_part_of(number));
  }
};

}  // namespace

std::string_view number_to_text(Value number) {
  if (!is_fixnum(number)) return number_to_text(number, 10, nullptr);
  auto& text = runtime().number_text->short_text;
  char* const start = text.data();
  return {start, std::to_chars(start, start + text.size(), fixnum_value(number)).ptr};
}

std::string_view flonum_to_text(double number) {
  char* const start = runtime().number_text->short_text.data();
  return {start, NumberWriter{}.write_flonum(start, number)};
}

std::string_view number_to_text(Value number, int radix, FlonumWriter writer) {
  char* const start = number_text_buffer(number_text_size(number, radix));
  return {start, NumberWriter{radix, radix == 10 ? nullptr : writer}.write_number(start, number)};
}

}  // namespace scm2cpp

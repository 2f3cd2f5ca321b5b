#include "primitives/numbers/numeral_syntax.hpp"

#include <algorithm>

namespace scm2cpp {
namespace {

constexpr std::int64_t saturated_exponent = 1'000'000'000'000'000;

char fold_numeral_case(char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<char>(character | 0x20) : character;
}

class NumeralCursor {
 public:
  NumeralCursor(std::string_view text, int numeral_radix) : rest(text), radix(numeral_radix) {}

  [[nodiscard]] bool at_end() const { return rest.empty(); }
  [[nodiscard]] bool at_sign() const { return rest.starts_with('+') || rest.starts_with('-'); }

  // Takes the next character if it is one of these, which are in lower case.
  bool take_one_of(std::string_view characters) {
    if (at_end() || characters.find(fold_numeral_case(rest[0])) == std::string_view::npos) {
      return false;
    }
    rest.remove_prefix(1);
    return true;
  }

  bool take_real(RealSyntax& real) {
    const bool has_sign = at_sign();
    real.negative = take_sign();
    if (has_sign && take_non_finite(real)) return true;
    real.digits = take_digits();
    if (take_one_of("/")) {
      real.form = RealSyntax::Form::ratio;
      real.denominator = take_digits();
      return !real.digits.empty() && !real.denominator.empty();
    }
    if (take_one_of(".")) {
      real.form = RealSyntax::Form::decimal;
      real.fraction = take_digits();
    }
    if (real.digits.empty() && real.fraction.empty()) return false;
    // All but `e` are the precision markers of R5RS.
    return radix != 10 || !take_one_of("esfdl") || take_exponent(real);
  }

  // The rest of the text, from which the final `i` has been removed.
  bool take_imaginary(RealSyntax& imaginary) {
    if (!at_sign()) return false;
    if (rest.size() > 1) return take_real(imaginary) && at_end();
    imaginary.negative = take_sign();
    imaginary.digits = "1";
    return true;
  }

 private:
  // True for a minus.
  bool take_sign() { return !take_one_of("+") && take_one_of("-"); }

  std::string_view take_digits() {
    std::size_t size = 0;
    while (size < rest.size() && numeral_digit_value(rest[size]) < radix) ++size;
    const std::string_view digits(rest.data(), size);
    rest.remove_prefix(size);
    return digits;
  }

  // In a large radix these words are also digits, and are meant as such if more digits follow.
  bool take_word(std::string_view word) {
    if (rest.size() < word.size() ||
        !std::equal(word.begin(), word.end(), rest.begin(),
                    [](char wanted, char found) { return wanted == fold_numeral_case(found); })) {
      return false;
    }
    if (rest.size() > word.size() && numeral_digit_value(rest[word.size()]) < radix) return false;
    rest.remove_prefix(word.size());
    return true;
  }

  bool take_non_finite(RealSyntax& real) {
    if (take_word("inf.0")) {
      real.form = RealSyntax::Form::infinity;
    } else if (take_word("nan.0")) {
      real.form = RealSyntax::Form::nan;
    }
    return real.form != RealSyntax::Form::integer;
  }

  bool take_exponent(RealSyntax& real) {
    const bool negative = take_sign();
    const std::string_view digits = take_digits();
    for (const char digit : digits) {
      real.exponent = std::min(real.exponent * 10 + (digit - '0'), saturated_exponent);
    }
    if (negative) real.exponent = -real.exponent;
    real.form = RealSyntax::Form::decimal;
    return !digits.empty();
  }

  std::string_view rest;
  int radix;
};

// Zero if the letter names no radix.
int radix_named(char letter) {
  switch (letter) {
    case 'b': return 2;
    case 'o': return 8;
    case 'd': return 10;
    case 'x': return 16;
    default: return 0;
  }
}

// Leaves a repeated or unknown prefix in the text, where nothing else will accept it.
void take_numeral_prefixes(std::string_view& text, NumeralSyntax& numeral) {
  using Exactness = NumeralSyntax::Exactness;
  bool has_radix = false;
  for (; text.size() >= 2 && text[0] == '#'; text.remove_prefix(2)) {
    const char letter = fold_numeral_case(text[1]);
    if (!has_radix && radix_named(letter) != 0) {
      numeral.radix = radix_named(letter);
      has_radix = true;
    } else if (numeral.exactness == Exactness::unstated && (letter == 'e' || letter == 'i')) {
      numeral.exactness = letter == 'e' ? Exactness::exact : Exactness::inexact;
    } else {
      return;
    }
  }
}

bool parse_real_or_polar(std::string_view text, NumeralSyntax& numeral) {
  NumeralCursor cursor(text, numeral.radix);
  if (!cursor.take_real(numeral.first)) return false;
  if (cursor.at_end()) return true;
  numeral.shape = NumeralSyntax::Shape::polar;
  return cursor.take_one_of("@") && cursor.take_real(numeral.second) && cursor.at_end();
}

bool parse_rectangular(std::string_view text, NumeralSyntax& numeral) {
  if (text.empty() || fold_numeral_case(text.back()) != 'i') return false;
  text.remove_suffix(1);
  numeral.shape = NumeralSyntax::Shape::rectangular;
  numeral.first = numeral.second = {};
  if (NumeralCursor(text, numeral.radix).take_imaginary(numeral.second)) return true;
  numeral.second = {};
  NumeralCursor cursor(text, numeral.radix);
  return cursor.take_real(numeral.first) && cursor.take_imaginary(numeral.second);
}

}  // namespace

std::optional<NumeralSyntax> parse_numeral_syntax(std::string_view text, int radix) {
  NumeralSyntax numeral;
  numeral.radix = radix;
  take_numeral_prefixes(text, numeral);
  if (parse_real_or_polar(text, numeral) || parse_rectangular(text, numeral)) return numeral;
  return std::nullopt;
}

}  // namespace scm2cpp

// The value of a numeral is worked out away from the heap, so that the transpiler can do it too,
// and is copied there only if it is neither a fixnum nor a flonum.
#include "primitives/numbers/numerals.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <limits>
#include <string>

#include "core/runtime.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/complex.hpp"
#include "primitives/numbers/nearest_double.hpp"
#include "primitives/numbers/numeral_syntax.hpp"
#include "primitives/numbers/rationals.hpp"

namespace scm2cpp {

struct NumeralScratch {
  NumeralScratch() {
    for (__mpq_struct& part : parts) mpq_init(&part);
  }

  std::array<__mpq_struct, 2> parts;
};

namespace {

using NumeralKind = ScannedNumeral::Kind;
using NumeralForm = RealSyntax::Form;

// Holds the value of the first or second part of a numeral, if its kind is `other`.
mpq_ptr numeral_part_storage(std::size_t index) { return &runtime().numeral_scratch->parts[index]; }

ScannedNumeral scanned_flonum(double number) {
  return {.kind = NumeralKind::flonum, .flonum = number};
}

bool is_scanned_zero(const ScannedNumeral& part) {
  return part.kind == NumeralKind::fixnum && part.fixnum == 0;
}

bool has_no_value(const ScannedNumeral& part) {
  return part.kind == NumeralKind::undefined || part.kind == NumeralKind::too_large;
}

// Empty if the digits are too many for a fixnum.
std::optional<std::int64_t> small_digits_value(std::string_view digits, int radix) {
  std::int64_t number = 0;
  for (const char digit : digits) {
    if (__builtin_mul_overflow(number, radix, &number) || !fits_fixnum(number)) return std::nullopt;
    number += numeral_digit_value(digit);
  }
  return fits_fixnum(number) ? std::optional(number) : std::nullopt;
}

// The magnitude of a numeral in radix ten that has no slash.
double decimal_to_double(const RealSyntax& real) {
  std::string text;
  text.append(real.digits).append(real.fraction);
  const std::int64_t exponent = real.exponent - std::ssize(real.fraction);
  const std::int64_t significant_digits =
      std::ssize(text) -
      static_cast<std::int64_t>(std::min(text.find_first_not_of('0'), text.size()));
  if (significant_digits == 0) return 0;
  text.append("e").append(std::to_string(exponent));
  // from_chars leaves this as it is if the number is out of range.
  double number = significant_digits + exponent > 0 ? std::numeric_limits<double>::infinity() : 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

// Sets the magnitude, though not in lowest terms. False if there is not the memory.
bool set_exact_magnitude(mpq_ptr number, const RealSyntax& real, int radix) {
  const std::int64_t exponent = real.exponent - std::ssize(real.fraction);
  const std::size_t digits =
      real.digits.size() + real.fraction.size() + real.denominator.size() + magnitude_of(exponent);
  // A limb holds at least twelve digits of any radix.
  if (digits > max_integer_bits / 4 || !has_working_memory(digits / 12)) return false;
  const std::string numerator = std::string(real.digits).append(real.fraction);
  const std::string denominator(real.denominator);
  call_gmp(digits / 12, [&] {
    mpz_set_str(mpq_numref(number), numerator.c_str(), radix);
    mpz_set_str(mpq_denref(number), denominator.c_str(), radix);
    if (exponent != 0) {
      mpz_ui_pow_ui(mpq_denref(number), static_cast<Limb>(radix), magnitude_of(exponent));
    }
    if (exponent > 0) {
      mpz_mul(mpq_numref(number), mpq_numref(number), mpq_denref(number));
      mpz_set_ui(mpq_denref(number), 1);
    }
  });
  return true;
}

ScannedNumeral evaluate_exactly(const RealSyntax& real, int radix, mpq_ptr storage) {
  if (real.form == NumeralForm::infinity || real.form == NumeralForm::nan) {
    return {.kind = NumeralKind::undefined};
  }
  if (real.form == NumeralForm::integer) {
    if (const auto small = small_digits_value(real.digits, radix)) {
      return {.kind = NumeralKind::fixnum, .fixnum = real.negative ? -*small : *small};
    }
  }
  if (std::abs(real.exponent) > max_exact_exponent || !set_exact_magnitude(storage, real, radix)) {
    return {.kind = NumeralKind::too_large};
  }
  if (mpz_sgn(mpq_denref(storage)) == 0) return {.kind = NumeralKind::undefined};
  call_gmp(mpz_size(mpq_numref(storage)) + mpz_size(mpq_denref(storage)),
           [&] { mpq_canonicalize(storage); });
  if (real.negative) mpq_neg(storage, storage);
  const mpz_srcptr top = mpq_numref(storage);
  if (mpz_cmp_ui(mpq_denref(storage), 1) == 0 && mpz_fits_slong_p(top) != 0 &&
      fits_fixnum(mpz_get_si(top))) {
    return {.kind = NumeralKind::fixnum, .fixnum = mpz_get_si(top)};
  }
  return {.kind = NumeralKind::other};
}

ScannedNumeral evaluate_inexactly(const RealSyntax& real, int radix, mpq_ptr storage) {
  using Limits = std::numeric_limits<double>;
  const double sign = real.negative ? -1 : 1;
  if (real.form == NumeralForm::nan) return scanned_flonum(Limits::quiet_NaN());
  if (real.form == NumeralForm::infinity) return scanned_flonum(sign * Limits::infinity());
  if (real.form != NumeralForm::ratio && radix == 10) {
    return scanned_flonum(sign * decimal_to_double(real));
  }
  if (!set_exact_magnitude(storage, real, radix)) return {.kind = NumeralKind::too_large};
  if (mpz_sgn(mpq_denref(storage)) == 0) return {.kind = NumeralKind::undefined};
  return scanned_flonum(sign * nearest_double(mpq_numref(storage), mpq_denref(storage)));
}

ScannedNumeral evaluate_numeral_part(const NumeralSyntax& numeral, std::size_t index) {
  using Exactness = NumeralSyntax::Exactness;
  const RealSyntax& real = index == 0 ? numeral.first : numeral.second;
  const bool exact = numeral.exactness == Exactness::unstated
                         ? real.form == NumeralForm::integer || real.form == NumeralForm::ratio
                         : numeral.exactness == Exactness::exact;
  mpq_ptr storage = numeral_part_storage(index);
  return exact ? evaluate_exactly(real, numeral.radix, storage)
               : evaluate_inexactly(real, numeral.radix, storage);
}

double numeral_part_as_double(const ScannedNumeral& part, std::size_t index) {
  if (part.kind == NumeralKind::flonum) return part.flonum;
  if (part.kind == NumeralKind::fixnum) return static_cast<double>(part.fixnum);
  const mpq_srcptr storage = numeral_part_storage(index);
  return nearest_double(mpq_numref(storage), mpq_denref(storage));
}

struct NumeralValue {
  ScannedNumeral first;
  ScannedNumeral second{.kind = NumeralKind::fixnum};
  bool polar = false;

  [[nodiscard]] bool is_real() const {
    return first.kind != NumeralKind::not_a_numeral && !has_no_value(first) &&
           is_scanned_zero(second);
  }
  [[nodiscard]] ScannedNumeral whole() const {
    if (has_no_value(first) || is_scanned_zero(second)) return first;
    return has_no_value(second) ? second : ScannedNumeral{.kind = NumeralKind::other};
  }
};

// An exact polar numeral is the exact value of the inexact one.
NumeralValue exact_from_polar(const NumeralValue& polar) {
  const double length = numeral_part_as_double(polar.first, 0);
  const double angle = numeral_part_as_double(polar.second, 1);
  if (!std::isfinite(length) || !std::isfinite(angle)) return {{.kind = NumeralKind::too_large}};
  const auto exact_part = [](double part, std::size_t index) -> ScannedNumeral {
    if (is_whole(part) && std::fabs(part) < 0x1p60) {
      return {.kind = NumeralKind::fixnum, .fixnum = static_cast<std::int64_t>(part)};
    }
    mpq_set_d(numeral_part_storage(index), part);
    return {.kind = NumeralKind::other};
  };
  return {exact_part(length * std::cos(angle), 0), exact_part(length * std::sin(angle), 1)};
}

NumeralValue evaluate_numeral(std::string_view text, int radix) {
  const std::optional<NumeralSyntax> numeral = parse_numeral_syntax(text, radix);
  if (!numeral) return {};
  if (numeral->shape == NumeralSyntax::Shape::real) return {evaluate_numeral_part(*numeral, 0)};
  const NumeralValue value{evaluate_numeral_part(*numeral, 0), evaluate_numeral_part(*numeral, 1),
                           numeral->shape == NumeralSyntax::Shape::polar};
  const bool is_exact_polar = value.polar &&
                              numeral->exactness == NumeralSyntax::Exactness::exact &&
                              !is_scanned_zero(value.second) && !has_no_value(value.whole());
  return is_exact_polar ? exact_from_polar(value) : value;
}

Value numeral_part_to_heap(const ScannedNumeral& part, std::size_t index) {
  if (part.kind == NumeralKind::fixnum) return make_fixnum(part.fixnum);
  if (part.kind == NumeralKind::flonum) return make_flonum(part.flonum);
  const mpq_srcptr storage = numeral_part_storage(index);
  return rationals::from_lowest_terms(copy_integer(mpq_numref(storage)),
                                      copy_integer(mpq_denref(storage)));
}

std::string inexact_identity(double number) {
  return std::isnan(number) ? "nan" : "~" + std::to_string(std::bit_cast<std::uint64_t>(number));
}

std::string part_identity(const ScannedNumeral& part, std::size_t index) {
  if (part.kind == NumeralKind::fixnum) return std::to_string(part.fixnum);
  if (part.kind == NumeralKind::flonum) return inexact_identity(part.flonum);
  const mpq_srcptr storage = numeral_part_storage(index);
  constexpr std::size_t sign_slash_and_end = 3;
  std::string text(mpz_sizeinbase(mpq_numref(storage), 10) +
                       mpz_sizeinbase(mpq_denref(storage), 10) + sign_slash_and_end,
                   '\0');
  return mpq_get_str(text.data(), 10, storage);
}

}  // namespace

std::string numeral_identity(std::string_view text) {
  const NumeralValue value = evaluate_numeral(text, 10);
  if (value.first.kind == NumeralKind::not_a_numeral || has_no_value(value.whole())) return {};
  if (value.is_real()) return part_identity(value.first, 0);
  if (!value.polar && value.first.kind != NumeralKind::flonum &&
      value.second.kind != NumeralKind::flonum) {
    return part_identity(value.first, 0) + " " + part_identity(value.second, 1);
  }
  const double first = numeral_part_as_double(value.first, 0);
  const double second = numeral_part_as_double(value.second, 1);
  return inexact_identity(value.polar ? first * std::cos(second) : first) + " " +
         inexact_identity(value.polar ? first * std::sin(second) : second);
}

ScannedNumeral scan_numeral(std::string_view text, int radix) {
  return evaluate_numeral(text, radix).whole();
}

std::optional<double> scan_real(std::string_view text) {
  const NumeralValue value = evaluate_numeral(text, 10);
  if (!value.is_real()) return std::nullopt;
  return numeral_part_as_double(value.first, 0);
}

std::optional<ScannedInteger> scan_integer(std::string_view text) {
  const NumeralValue value = evaluate_numeral(text, 10);
  if (!value.is_real() || value.first.kind == NumeralKind::flonum) return std::nullopt;
  if (value.first.kind == NumeralKind::fixnum) {
    return ScannedInteger{magnitude_of(value.first.fixnum), value.first.fixnum < 0};
  }
  const mpq_srcptr number = numeral_part_storage(0);
  if (mpz_cmp_ui(mpq_denref(number), 1) != 0 || mpz_size(mpq_numref(number)) > 1)
    return std::nullopt;
  return ScannedInteger{mpz_getlimbn(mpq_numref(number), 0), mpq_sgn(number) < 0};
}

Value parse_number(std::string_view text, int radix) {
  const NumeralValue value = evaluate_numeral(text, radix);
  const NumeralKind kind = value.whole().kind;
  if (kind == NumeralKind::not_a_numeral || kind == NumeralKind::undefined) return false_value;
  if (kind == NumeralKind::too_large) {
    raise_error(ErrorKind::resource, "the numeral is too large for an exact number");
  }
  const Value first = numeral_part_to_heap(value.first, 0);
  const Value second = numeral_part_to_heap(value.second, 1);
  return value.polar ? make_polar_complex(first, second) : make_complex(first, second);
}

Value read_numeral(const char* text, std::size_t size) { return parse_number({text, size}); }

}  // namespace scm2cpp

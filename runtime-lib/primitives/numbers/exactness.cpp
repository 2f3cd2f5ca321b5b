#include "primitives/numbers/exactness.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/complex.hpp"
#include "primitives/numbers/nearest_double.hpp"
#include "primitives/numbers/rationals.hpp"

namespace scm2cpp {
namespace {

constexpr int double_precision = std::numeric_limits<double>::digits;

double bignum_to_double(Value bignum) {
  const std::span<const Limb> limbs = limbs_of(bignum);
  const int spare = std::countl_zero(limbs.back());
  DoubleLimb top = DoubleLimb{limbs.back()} << limb_bits;
  if (limbs.size() > 1) top |= limbs[limbs.size() - 2];
  top <<= spare;
  const auto lower = limbs.first(limbs.size() - std::min<std::size_t>(limbs.size(), 2));
  const bool more = static_cast<Limb>(top) != 0 ||
                    std::ranges::any_of(lower, [](Limb limb) { return limb != 0; });
  const double magnitude =
      nearest_double(static_cast<Limb>(top >> limb_bits) | (more ? 1 : 0),
                     static_cast<std::int64_t>((limbs.size() - 1) * limb_bits) - spare);
  return is_negative_bignum(bignum) ? -magnitude : magnitude;
}

bool converts_exactly(Value integer) {
  return is_fixnum(integer) && magnitude_of(fixnum_value(integer)) <= Limb{1} << double_precision;
}

double ratio_to_double(Value ratio) {
  if (converts_exactly(numerator_of(ratio)) && converts_exactly(denominator_of(ratio))) {
    return to_double(numerator_of(ratio)) / to_double(denominator_of(ratio));
  }
  const MpzView top(numerator_of(ratio));
  const MpzView bottom(denominator_of(ratio));
  require_working_memory(top.size() + bottom.size());
  return nearest_double(top.get(), bottom.get());
}

}  // namespace

double round_to_double(Value value) {
  return is_bignum(value) ? bignum_to_double(value) : ratio_to_double(expect_real(value));
}

Value double_to_exact(double number) {
  if (std::fabs(number) < 0x1p63) {
    const auto whole = static_cast<std::int64_t>(number);
    if (static_cast<double>(whole) == number) return make_integer(whole);
  }
  if (!std::isfinite(number)) {
    raise_error(ErrorKind::assertion, "no exact number has this value", {make_flonum(number)});
  }
  int exponent = 0;
  const double fraction = std::frexp(number, &exponent);
  const auto significand = static_cast<std::int64_t>(std::ldexp(fraction, double_precision));
  const int twos = std::countr_zero(magnitude_of(significand));
  const Value odd = make_fixnum(significand >> twos);
  exponent += twos - double_precision;
  if (exponent >= 0) return integers::shift(odd, exponent);
  return rationals::from_lowest_terms(odd, integers::shift(integers::one, -exponent));
}

namespace primitives {

Value exact(Value number) {
  if (!is_compnum(number)) return to_exact(expect_number(number));
  return make_complex(to_exact(real_part_of(number)), to_exact(imaginary_part_of(number)));
}

Value inexact(Value number) {
  if (!is_compnum(number)) return to_inexact(expect_number(number));
  return make_complex(to_inexact(real_part_of(number)), to_inexact(imaginary_part_of(number)));
}

}  // namespace primitives
}  // namespace scm2cpp

#include "primitives/numbers/nearest_double.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace scm2cpp {
namespace {

using DoubleLimits = std::numeric_limits<double>;

// The exponent of the last bit of a subnormal.
constexpr std::int64_t least_bit_exponent = DoubleLimits::min_exponent - DoubleLimits::digits;

}  // namespace

double nearest_double(Limb significand, std::int64_t exponent) {
  if (significand == 0) return 0;
  if (exponent > DoubleLimits::max_exponent) return DoubleLimits::infinity();
  const auto width = static_cast<std::int64_t>(std::bit_width(significand));
  const std::int64_t dropped =
      std::max({width - DoubleLimits::digits, least_bit_exponent - exponent, std::int64_t{0}});
  if (dropped > width) return 0;

  const DoubleLimb unit = DoubleLimb{1} << dropped;
  const DoubleLimb twice_rest = (significand & (unit - 1)) * 2;
  auto kept = static_cast<Limb>(DoubleLimb{significand} >> dropped);
  if (twice_rest > unit || (twice_rest == unit && (kept & 1) != 0)) ++kept;
  return std::ldexp(static_cast<double>(kept), static_cast<int>(exponent + dropped));
}

double nearest_double(mpz_srcptr numerator, mpz_srcptr denominator) {
  // Scaled by 2^-exponent, the quotient has 62 or 63 bits.
  const std::int64_t exponent = static_cast<std::int64_t>(mpz_sizeinbase(numerator, 2)) -
                                static_cast<std::int64_t>(mpz_sizeinbase(denominator, 2)) - 62;
  mpz_t scaled;
  mpz_t whole;
  mpz_init(scaled);
  mpz_init(whole);
  call_gmp(mpz_size(numerator) + mpz_size(denominator), [&] {
    if (exponent < 0) {
      mpz_mul_2exp(scaled, numerator, magnitude_of(exponent));
      mpz_tdiv_qr(whole, scaled, scaled, denominator);
    } else {
      mpz_mul_2exp(scaled, denominator, magnitude_of(exponent));
      mpz_tdiv_qr(whole, scaled, numerator, scaled);
    }
  });
  const Limb significand = mpz_getlimbn(whole, 0) | (mpz_sgn(scaled) != 0 ? 1 : 0);
  mpz_clear(scaled);
  mpz_clear(whole);
  const double magnitude = nearest_double(significand, exponent);
  return mpz_sgn(numerator) < 0 ? -magnitude : magnitude;
}

}  // namespace scm2cpp

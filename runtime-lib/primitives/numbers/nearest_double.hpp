// Correct rounding of exact numbers to doubles. Works without the Scheme heap, and never raises.
#pragma once

#include "primitives/numbers/bignum.hpp"

namespace scm2cpp {

// The double nearest to significand * 2^exponent, ties to even. If the true significand has further
// bits that are not all zero, the caller passes at least 55 and sets the lowest.
[[nodiscard]] double nearest_double(Limb significand, std::int64_t exponent);

// The denominator is positive, and the caller has checked for working memory.
[[nodiscard]] double nearest_double(mpz_srcptr numerator, mpz_srcptr denominator);

}  // namespace scm2cpp

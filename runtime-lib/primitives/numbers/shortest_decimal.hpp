// The fewest decimal digits that read back as a given flonum, by way of the C library.
#pragma once

#include <cstdint>

namespace scm2cpp {

// significand * 10^exponent
struct ShortestDecimal {
  std::uint64_t significand;  // It does not end in a zero.
  int exponent;
};

// Gives what Dragonbox does, more slowly, for builds that lack it: of the shortest decimals, the
// nearest. The number must be positive and finite.
[[nodiscard]] ShortestDecimal search_shortest_decimal(double magnitude);

}  // namespace scm2cpp

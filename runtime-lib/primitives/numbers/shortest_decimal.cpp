#include "primitives/numbers/shortest_decimal.hpp"

#include <array>
#include <bit>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <limits>

namespace scm2cpp {
namespace {

using DecimalText = std::array<char, 48>;

ShortestDecimal round_to_digits(double magnitude, int digits) {
  DecimalText text{};
  std::snprintf(text.data(), text.size(), "%.*e", digits - 1, magnitude);
  std::uint64_t significand = 0;
  const char* next = text.data();
  // This skips the decimal point, whichever the locale has.
  for (; *next != 'e'; ++next) {
    if (*next >= '0' && *next <= '9') significand = significand * 10 + (*next - '0');
  }
  return {significand, static_cast<int>(std::strtol(next + 1, nullptr, 10)) - (digits - 1)};
}

bool reads_back_as(ShortestDecimal decimal, double magnitude) {
  DecimalText text{};
  std::snprintf(text.data(), text.size(), "%" PRIu64 "e%d", decimal.significand, decimal.exponent);
  return std::bit_cast<std::uint64_t>(std::strtod(text.data(), nullptr)) ==
         std::bit_cast<std::uint64_t>(magnitude);
}

ShortestDecimal without_final_zeros(ShortestDecimal decimal) {
  for (; decimal.significand % 10 == 0; decimal.significand /= 10) ++decimal.exponent;
  return decimal;
}

}  // namespace

ShortestDecimal search_shortest_decimal(double magnitude) {
  using Limits = std::numeric_limits<double>;
  // If a shorter decimal reads back as a normal number, rounding to 15 digits pads it with zeros.
  const int fewest = magnitude < Limits::min() ? 1 : Limits::digits10;
  for (int digits = fewest; digits < Limits::max_digits10; ++digits) {
    const ShortestDecimal nearest = round_to_digits(magnitude, digits);
    if (reads_back_as(nearest, magnitude)) return without_final_zeros(nearest);
    // Flonums are twice as far apart above a power of two as below it, so the decimal above may
    // read back although the nearer one below does not.
    const ShortestDecimal above{nearest.significand + 1, nearest.exponent};
    if (reads_back_as(above, magnitude)) return without_final_zeros(above);
  }
  return without_final_zeros(round_to_digits(magnitude, Limits::max_digits10));
}

}  // namespace scm2cpp

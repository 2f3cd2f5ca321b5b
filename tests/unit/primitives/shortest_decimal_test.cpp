#include "primitives/numbers/shortest_decimal.hpp"

#include <doctest/doctest.h>

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <random>
#include <string>

namespace scm2cpp {
namespace {

// The C++ standard defines std::to_chars to give the shortest digits, and of those the nearest.
void check_against_to_chars(double number) {
  if (number <= 0 || !std::isfinite(number)) return;
  std::array<char, 32> buffer{};
  const std::string text(
      buffer.begin(),
      std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::scientific).ptr);
  std::string digits = text.substr(0, text.find('e'));
  std::erase(digits, '.');
  const int exponent = std::stoi(text.substr(text.find('e') + 1));
  const ShortestDecimal decimal = search_shortest_decimal(number);
  CAPTURE(text);
  REQUIRE(std::to_string(decimal.significand) == digits);
  REQUIRE(decimal.exponent == exponent + 1 - static_cast<int>(digits.size()));
}

void check_with_neighbours(double number) {
  check_against_to_chars(std::nextafter(number, 0.0));
  check_against_to_chars(number);
  check_against_to_chars(std::nextafter(number, HUGE_VAL));
}

TEST_CASE("the search for the shortest decimal agrees with std::to_chars") {
  for (int power = -1074; power <= 1024; ++power) check_with_neighbours(std::ldexp(1.0, power));
  for (int power = -323; power <= 308; ++power) check_with_neighbours(std::pow(10.0, power));
  std::mt19937_64 random(1);
  for (int count = 0; count < 20000; ++count) {
    check_against_to_chars(std::bit_cast<double>(random() >> 1));
    check_against_to_chars(std::bit_cast<double>(random() >> (12 + count % 52)));
    check_against_to_chars(std::ldexp(static_cast<double>(random() >> 11), -(count % 8)));
    check_against_to_chars(count / 1000.0);
  }
}

}  // namespace
}  // namespace scm2cpp

#include "passes/types/ranges.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <vector>

namespace scm2cpp::passes {
namespace {

__extension__ using Exact = __int128;

bool holds(Range range, Exact number) {
  return (range.low == Range::lowest || number >= range.low) &&
         (range.high == Range::highest || number <= range.high);
}

// Numbers at and beside the powers of two, each with some range that it is in.
class Samples {
 public:
  std::pair<Exact, Range> next() {
    const std::int64_t number = interesting();
    const std::int64_t other = interesting();
    Range range = plain({std::min(number, other), std::max(number, other)});
    if (random_() % 3 == 0) range = plain({number, number});
    if (random_() % 8 == 0) range.low = Range::lowest;
    if (random_() % 8 == 0) range.high = Range::highest;
    return {number, range};
  }

 private:
  std::int64_t interesting() {
    const auto power = std::int64_t{1} << random_() % (random_() % 2 == 0 ? 4 : 62);
    return (random_() % 2 == 0 ? power : -power) + std::int64_t(random_() % 5) - 2;
  }

  std::mt19937_64 random_{7};
};

TEST_CASE("the range of a result holds the result") {
  Samples samples;
  for (int i = 0; i < 200'000; ++i) {
    const auto [a, left] = samples.next();
    const auto [b, right] = samples.next();
    std::vector<bool> outcomes{
        holds(sum(left, right), a + b),
        holds(difference(left, right), a - b),
        holds(product(left, right), a * b),
        holds(negation(left), -a),
        holds(magnitude(left), a < 0 ? -a : a),
        holds(minimum(left, right), std::min(a, b)),
        holds(maximum(left, right), std::max(a, b)),
        holds(conjunction(left, right), a & b),
        holds(disjunction(left, right), a | b),
        holds(disjunction(left, right), a ^ b),
        a >= b || holds(below(right, true), a),
        a <= b || holds(above(right, true), a),
        b == 0 || holds(quotient(left, right), a / b),
        b == 0 || holds(remainder(left, right), a % b),
        b == 0 || holds(modulo(right), (a % b + b) % b),
        b > 64 || b < -64 || holds(shift(left, right), b >= 0 ? a * (Exact{1} << b) : a >> -b),
    };
    const auto failure = std::find(outcomes.begin(), outcomes.end(), false);
    if (failure == outcomes.end()) continue;
    FAIL("rule ", failure - outcomes.begin(), " on ", std::int64_t(a), " and ", std::int64_t(b));
  }
}

TEST_CASE("a counter stays a fixnum, and what grows faster does not") {
  const auto limit_of = [](Range step) {
    Range range{0, 0};
    for (int i = 0; i < 10; ++i) {
      const Range next = sum(range, step);
      range = widen(range, {std::min(range.low, next.low), std::max(range.high, next.high)});
    }
    return range;
  };
  CHECK(limit_of({1, 1}).within(cps::fixnum_range));
  CHECK(limit_of({-2, -2}).within(cps::fixnum_range));
  CHECK_FALSE(limit_of({0, 1000}).within(cps::fixnum_range));
}

}  // namespace
}  // namespace scm2cpp::passes

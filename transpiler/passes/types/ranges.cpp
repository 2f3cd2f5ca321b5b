#include "passes/types/ranges.hpp"

#include <algorithm>
#include <bit>

namespace scm2cpp::passes {
namespace {

using cps::fixnum_range;
using Bound = std::int64_t;
__extension__ using Wide = __int128;

constexpr Bound counter_bound = Bound{1} << 58;
constexpr Bound counter_step = 2;
// The furthest from zero that a counter may start.
constexpr Bound small_bound = Bound{1} << 56;
// Stands for no bound in a calculation: nothing finite comes near it.
constexpr Wide unbounded = Wide{1} << 126;

Wide wide(Bound bound) {
  if (bound == Range::lowest) return -unbounded / 2;
  return bound == Range::highest ? unbounded / 2 : bound;
}

// These two make a safe upper or lower bound from a calculated one. A bound past small_bound moves
// past the counter bound, so that widening cannot take its number for a counter.
Bound upper(Wide bound) {
  if (bound > fixnum_range.high) return Range::highest;
  if (bound > small_bound) return std::max(Bound(bound), counter_bound + 1);
  return Bound(std::max<Wide>(bound, -small_bound));
}

Bound lower(Wide bound) {
  if (bound < fixnum_range.low) return Range::lowest;
  if (bound < -small_bound) return std::min(Bound(bound), -counter_bound - 1);
  return Bound(std::min<Wide>(bound, small_bound));
}

Bound upper_sum(Bound left, Bound right) {
  if (std::max(left, right) == counter_bound && std::min(left, right) <= counter_step) {
    return counter_bound;
  }
  return upper(wide(left) + wide(right));
}

Bound lower_sum(Bound left, Bound right) {
  if (std::min(left, right) == -counter_bound && std::max(left, right) >= -counter_step) {
    return -counter_bound;
  }
  return lower(wide(left) + wide(right));
}

// The negation of a counter is a counter too: it starts as near to zero, and moves by the same
// steps. So it keeps the counter bound, on the other side.
Bound negated_low(Bound low) { return low == -counter_bound ? counter_bound : upper(-wide(low)); }
Bound negated_high(Bound high) {
  return high == counter_bound ? -counter_bound : lower(-wide(high));
}

Wide times(Bound left, Bound right) {
  const auto is_unbounded = [](Bound bound) {
    return bound == Range::lowest || bound == Range::highest;
  };
  if (left == 0 || right == 0) return 0;
  if (is_unbounded(left) || is_unbounded(right))
    return (left < 0) == (right < 0) ? unbounded : -unbounded;
  return Wide{left} * right;
}

Bound largest_remainder(Range divisor) {
  return std::max<Bound>(0, below(magnitude(divisor), true).high);
}

// The least 2^n - 1 for which the range is within -2^n to 2^n - 1.
Bound covering_mask(Range range) {
  const Bound largest = std::max({range.high, ~range.low, Bound{0}});
  return (Bound{1} << std::bit_width(std::uint64_t(largest))) - 1;
}

}  // namespace

Range plain(Range range) { return {lower(wide(range.low)), upper(wide(range.high))}; }

Range negation(Range range) { return {negated_high(range.high), negated_low(range.low)}; }

Range sum(Range left, Range right) {
  return {lower_sum(left.low, right.low), upper_sum(left.high, right.high)};
}

Range difference(Range left, Range right) { return sum(left, negation(right)); }

Range product(Range left, Range right) {
  const auto [least, most] =
      std::minmax({times(left.low, right.low), times(left.low, right.high),
                   times(left.high, right.low), times(left.high, right.high)});
  return {lower(least), upper(most)};
}

Range quotient(Range dividend, Range divisor) {
  if (divisor.low < 0) {
    const Range size = magnitude(dividend);
    return {negated_high(size.high), size.high};
  }
  const Range towards_zero{std::min<Bound>(dividend.low, 0), std::max<Bound>(dividend.high, 0)};
  if (divisor.low <= 1) return towards_zero;
  return {lower(wide(towards_zero.low) / divisor.low),
          upper(wide(towards_zero.high) / divisor.low)};
}

Range remainder(Range dividend, Range divisor) {
  const Bound largest = largest_remainder(divisor);
  return {std::clamp<Bound>(dividend.low, negated_high(largest), 0),
          std::clamp<Bound>(dividend.high, 0, largest)};
}

Range modulo(Range divisor) {
  return {std::min<Bound>(0, above(divisor, true).low),
          std::max<Bound>(0, below(divisor, true).high)};
}

Range magnitude(Range range) {
  return {std::max<Bound>(0, range.low), std::max(range.high, negated_low(range.low))};
}

Range minimum(Range left, Range right) {
  return {std::min(left.low, right.low), std::min(left.high, right.high)};
}

Range maximum(Range left, Range right) {
  return {std::max(left.low, right.low), std::max(left.high, right.high)};
}

Range conjunction(Range left, Range right) {
  if (left.low < 0 && right.low < 0) return disjunction(left, right);
  return {0, std::min(left.low < 0 ? Range::highest : left.high,
                      right.low < 0 ? Range::highest : right.high)};
}

Range disjunction(Range left, Range right) {
  const bool is_natural = left.low >= 0 && right.low >= 0;
  if (!left.within(fixnum_range) || !right.within(fixnum_range)) {
    return {is_natural ? 0 : Range::lowest, Range::highest};
  }
  const Bound mask = std::max(covering_mask(left), covering_mask(right));
  return plain({is_natural ? 0 : ~mask, mask});
}

Range shift(Range number, Range count) {
  const Range towards_zero{std::min<Bound>(number.low, 0), std::max<Bound>(number.high, 0)};
  if (count.high > 60) return product(number, {0, Range::highest});
  if (count.high > 0) return product(towards_zero, {0, Bound{1} << count.high});
  if (count.high == 0 || !number.within(fixnum_range)) return towards_zero;
  const Bound places = std::min<Bound>(-count.high, 62);
  return plain({towards_zero.low >> places, towards_zero.high >> places});
}

Range below(Range range, bool strictly) {
  return {Range::lowest, strictly ? upper_sum(range.high, -1) : range.high};
}

Range above(Range range, bool strictly) {
  return {strictly ? lower_sum(range.low, 1) : range.low, Range::highest};
}

Range widen(Range old, Range grown) {
  constexpr Bound word = Bound{1} << 32;
  constexpr Bound highs[] = {word - 1, counter_bound, fixnum_range.high, Range::highest};
  constexpr Bound lows[] = {0, -1, -word, -counter_bound, fixnum_range.low, Range::lowest};
  if (grown.high > old.high) {
    grown.high =
        *std::find_if(std::begin(highs), std::end(highs), [&](Bound b) { return b >= grown.high; });
  }
  if (grown.low < old.low) {
    grown.low =
        *std::find_if(std::begin(lows), std::end(lows), [&](Bound b) { return b <= grown.low; });
  }
  return grown;
}

}  // namespace scm2cpp::passes

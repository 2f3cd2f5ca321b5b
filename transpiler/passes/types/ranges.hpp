// Arithmetic on ranges of exact integers.
//
// A loop's counter would be widened until it might overflow, and every step would then need a
// check. So this file makes one assumption: a number that starts within 2^56 of zero, and moves by
// at most two at a step, never gets as far as 2^58. That would take more than 2^56 steps, or most
// of a year at one step a cycle, and leaving the fixnums would take years.
//
// A bound of exactly 2^58, the counter bound, marks such a number, and a small step leaves that
// bound where it is. Only widening introduces it: all other arithmetic rounds away from it.
#pragma once

#include "cps/type.hpp"

namespace scm2cpp::passes {

using cps::Range;

// Widens a range just enough that no bound of it can be mistaken for the counter bound.
[[nodiscard]] Range plain(Range range);

[[nodiscard]] Range negation(Range range);
[[nodiscard]] Range sum(Range left, Range right);
[[nodiscard]] Range difference(Range left, Range right);
[[nodiscard]] Range product(Range left, Range right);
[[nodiscard]] Range quotient(Range dividend, Range divisor);
[[nodiscard]] Range remainder(Range dividend, Range divisor);
[[nodiscard]] Range modulo(Range divisor);
[[nodiscard]] Range magnitude(Range range);
[[nodiscard]] Range minimum(Range left, Range right);
[[nodiscard]] Range maximum(Range left, Range right);
[[nodiscard]] Range conjunction(Range left, Range right);
// Serves for the inclusive and the exclusive or.
[[nodiscard]] Range disjunction(Range left, Range right);
[[nodiscard]] Range shift(Range number, Range count);

// The integers that are less than one in the range, or greater; or also equal, if not strictly.
[[nodiscard]] Range below(Range range, bool strictly);
[[nodiscard]] Range above(Range range, bool strictly);

// Moves each bound that has grown out to the next of a few thresholds, so that it soon stops.
[[nodiscard]] Range widen(Range old, Range grown);

}  // namespace scm2cpp::passes

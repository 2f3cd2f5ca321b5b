// Arithmetic on ranges of exact integers.
//
// Most loops count, and a counter that starts small and moves by one or two cannot get
// from 2^56 to 2^58: that would take most of a year at a step a cycle, and to leave the fixnums
// years. So there is one special bound, the counter bound, which such a step leaves where it is.
// Only widening introduces it.
#pragma once

#include "cps/type.hpp"

namespace scm2cpp::passes {

using cps::Range;

// The range of a number that is not a counter, whatever its value.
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

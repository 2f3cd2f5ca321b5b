// `eqv?` and `equal?`.
#pragma once

#include "primitives/numbers/number.hpp"
#include "scm2cpp/nans.hpp"

namespace scm2cpp {

inline bool is_eqv(Value left, Value right) {
  return left == right ||
         (is_object(left) && is_object(right) && header_of(left) == header_of(right) &&
          numbers_eqv(left, right)) ||
         are_plain_nans(left, right);
}

// `equal?` on two different values with the same pointer tag.
[[nodiscard]] bool have_equal_contents(Value left, Value right);

// Looks inside pairs, vectors, strings, bytevectors and numeric vectors. Ends on cycles, and does
// not recurse.
inline bool is_equal(Value left, Value right) {
  return left == right ||
         (is_pointer(left) && tag_of(left) == tag_of(right) && have_equal_contents(left, right)) ||
         are_plain_nans(left, right);
}

}  // namespace scm2cpp

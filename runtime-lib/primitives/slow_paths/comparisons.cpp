// The out-of-line halves of `eqv?` and `equal?` in scm2cpp/operations.hpp.

#include "primitives/lists/equivalence.hpp"
#include "scm2cpp/operations.hpp"

namespace scm2cpp::operations {

bool are_eqv_objects(Value left, Value right) { return scm2cpp::is_eqv(left, right); }

bool are_equal_objects(Value left, Value right, Value* sp, const Site& site) {
  at(sp, site);
  return tag_of(left) == tag_of(right) && have_equal_contents(left, right);
}

}  // namespace scm2cpp::operations

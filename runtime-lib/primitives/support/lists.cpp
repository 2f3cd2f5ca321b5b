#include "primitives/support/lists.hpp"

namespace scm2cpp {

Value end_of_list(Value list) {
  RepeatDetector detector;
  while (is_pair(list) && !detector.repeats(list)) list = cdr_of(list);
  return list;
}

void raise_list_error(Value value) {
  if (!is_pair(value)) raise_type_error(value, "a list");
  raise_type_error(value, is_pair(end_of_list(value)) ? "a list that ends" : "a proper list");
}

}  // namespace scm2cpp

// The comparison predicates on characters and strings, which take any number of arguments.
#pragma once

#include <functional>

#include "scm2cpp/calls.hpp"

namespace scm2cpp {

// Whether each argument stands in the relation to the next. `check` raises for an argument of the
// wrong type, and sees them all. `compare` orders two of them as strcmp would.
template <class Relation, class Check, class Compare>
Value is_ordered(Arguments arguments, Check check, Compare compare) {
  if (SCM2CPP_LIKELY(arguments.size() == 2)) {
    check(arguments[0]);
    check(arguments[1]);
    return make_boolean(Relation{}(compare(arguments[0], arguments[1]), 0));
  }
  for (const Value argument : arguments) check(argument);
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    if (!Relation{}(compare(arguments[i - 1], arguments[i]), 0)) return false_value;
  }
  return true_value;
}

}  // namespace scm2cpp

// Defines the five primitives PREFIX_equal, PREFIX_increasing and so on.
#define SCM2CPP_DEFINE_COMPARISONS(prefix, check, compare)                              \
  SCM2CPP_DEFINE_COMPARISON(prefix##_equal, std::equal_to<>, check, compare)            \
  SCM2CPP_DEFINE_COMPARISON(prefix##_increasing, std::less<>, check, compare)           \
  SCM2CPP_DEFINE_COMPARISON(prefix##_decreasing, std::greater<>, check, compare)        \
  SCM2CPP_DEFINE_COMPARISON(prefix##_non_decreasing, std::less_equal<>, check, compare) \
  SCM2CPP_DEFINE_COMPARISON(prefix##_non_increasing, std::greater_equal<>, check, compare)

#define SCM2CPP_DEFINE_COMPARISON(name, Relation, check, compare)      \
  Value name(Arguments arguments) {                                    \
    return is_ordered<Relation>(                                       \
        arguments, [](Value value) { check(value); },                  \
        [](Value left, Value right) { return compare(left, right); }); \
  }

// Sorting numbers by < or > with no call for each comparison. The general sort is Scheme.
//
// Only immediate values are moved, so no write barrier is needed. Equal elements are identical
// here, so nobody can tell that the sort is not stable.
#include <algorithm>
#include <span>

#include "core/control/errors.hpp"
#include "scm2cpp/objects.hpp"

namespace scm2cpp::primitives {
namespace {

// A NaN has no place in the order, and -0.0 equals 0.0 without being identical to it.
bool is_sortable_flonum(Value value) {
  if (!is_small_flonum(value)) return false;
  const double number = small_flonum_value(value);
  return __builtin_isnan(number) == 0 && double_to_bits(number) != double_to_bits(-0.0);
}

}  // namespace

Value sort_numbers(Value vector, Value descending) {
  expect_vector(vector);
  const std::span<Value> items(vector_items(vector), vector_size(vector));
  if (std::all_of(items.begin(), items.end(), [](Value item) { return is_fixnum(item); })) {
    std::sort(items.begin(), items.end(),
              [](Value left, Value right) { return std::int64_t(left) < std::int64_t(right); });
  } else if (std::all_of(items.begin(), items.end(), is_sortable_flonum)) {
    std::sort(items.begin(), items.end(), [](Value left, Value right) {
      return small_flonum_value(left) < small_flonum_value(right);
    });
  } else {
    return false_value;
  }
  if (is_true(descending)) std::reverse(items.begin(), items.end());
  return true_value;
}

}  // namespace scm2cpp::primitives

// Multiple values: any number other than one travels as a single object of Kind::values.
#pragma once

#include <algorithm>
#include <initializer_list>

#include "scm2cpp/calls.hpp"

namespace scm2cpp {

[[nodiscard]] inline Value make_values(Arguments items) {
  if (items.size() == 1) return items[0];
  const Value values = allocate_object(Kind::values, items.size());
  std::copy(items.begin(), items.end(), fields_of(values));
  return values;
}
[[nodiscard]] inline Value make_values(std::initializer_list<Value> items) {
  return make_values(Arguments{items.begin(), items.size()});
}

// The arguments of a call, as `values` would return them.
[[nodiscard]] Value arguments_as_values(Value* sp, Call call, Value first, Value second,
                                        Value third);

// The values that a call returned. The view may point at `result` itself.
[[nodiscard]] inline Arguments values_of(const Value& result) {
  if (has_kind(result, Kind::values)) return {fields_of(result), length_of(result)};
  return {&result, 1};
}

}  // namespace scm2cpp

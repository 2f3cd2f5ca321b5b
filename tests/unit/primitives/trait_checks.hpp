// What the traits in a primitive's row promise about a call that has returned.
#pragma once

#include <span>

#include "primitives/lists/equivalence.hpp"
#include "primitives/numbers/element_types.hpp"
#include "primitives/table/table.hpp"

namespace scm2cpp::samples {

// -1 for what is no sequence.
inline std::int64_t element_count(Value sequence) {
  if (is_vector(sequence)) return std::int64_t(vector_size(sequence));
  if (is_string(sequence)) return std::int64_t(length_of(sequence));
  for (const ElementType& type : element_types) {
    if (has_kind(sequence, type.kind)) return std::int64_t(length_of(sequence) / type.size);
  }
  return -1;
}

inline bool is_index_into(Value index, Value sequence) {
  if (!is_fixnum(index) || fixnum_value(index) < 0) return false;
  return is_pair(sequence) || fixnum_value(index) < element_count(sequence);
}

// The samples' lists are short, or else circular.
inline bool is_in_list(Value item, Value list) {
  for (int i = 0; i < 10 && is_pair(list); ++i, list = cdr_of(list)) {
    if (car_of(list) == item) return true;
  }
  return false;
}

inline bool is_at_path(Value part, Value pair, std::string_view steps) {
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    if (!is_pair(pair)) return false;
    pair = *step == 'a' ? car_of(pair) : cdr_of(pair);
  }
  return pair == part;
}

inline bool is_element(Value element, Value sequence, Value index) {
  return is_index_into(index, sequence) &&
         (!is_vector(sequence) || vector_items(sequence)[fixnum_value(index)] == element);
}

inline bool keeps_traits(const Primitive& row, Value (*call)(Arguments),
                         std::span<const Value> arguments, Value result) {
  bool keeps = true;
  const std::string_view steps = row.traits.pair_path.steps;
  if (!steps.empty()) keeps &= is_at_path(result, arguments[0], steps);
  if (row.has(Flag::divides)) keeps &= arguments.size() < 2 || arguments[1] != make_fixnum(0);
  if (row.has(Flag::measures_sequence))
    keeps &= fixnum_value(result) == element_count(arguments[0]);
  if (row.has(Flag::makes_sequence)) keeps &= fixnum_value(arguments[0]) == element_count(result);
  if (row.has(Flag::gets_element)) keeps &= is_element(result, arguments[0], arguments[1]);
  if (row.has(Flag::sets_element)) keeps &= is_element(arguments[2], arguments[0], arguments[1]);
  if (row.has(Flag::tests_membership) &&
      (is_fixnum(arguments[0]) || is_char(arguments[0]) || is_symbol(arguments[0]))) {
    keeps &= is_true(result) == is_in_list(arguments[0], arguments[1]);
  }
  if (row.has(Flag::folds_left) && arguments.size() == 3) {
    const Value rest[] = {call({arguments.data(), 2}), arguments[2]};
    keeps &= is_eqv(call({rest, 2}), result);
  }
  return keeps;
}

}  // namespace scm2cpp::samples

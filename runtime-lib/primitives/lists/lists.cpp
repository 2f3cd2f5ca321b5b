// The first-order procedures on lists.
#include "primitives/support/lists.hpp"
#include "core/objects/message.hpp"
#include "primitives/lists/equivalence.hpp"
#include "primitives/support/ranges.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp {
namespace {

[[noreturn]] SCM2CPP_COLD void raise_short_list_error(Value list, Value index) {
  raise_error(ErrorKind::assertion,
              join_text({"the list is too short for index ", Decimal(expect_size(index))}), {list});
}

// The steps that take a pair of a circular list back to itself.
std::size_t cycle_length(Value pair) {
  std::size_t length = 1;
  for (Value rest = cdr_of(pair); rest != pair; rest = cdr_of(rest)) ++length;
  return length;
}

Value drop_elements(Value list, Value count) {
  expect(is_fixnum(count) && fixnum_value(count) >= 0, count, "an index");
  RepeatDetector detector;
  Value rest = list;
  for (auto left = static_cast<std::size_t>(fixnum_value(count)); left > 0; --left) {
    if (!is_pair(rest)) raise_short_list_error(list, count);
    // Whole laps of a circular list change nothing.
    if (detector.repeats(rest)) left = (left - 1) % cycle_length(rest) + 1;
    rest = cdr_of(rest);
  }
  return rest;
}

Value& element_at(Value list, Value index) {
  const Value pair = drop_elements(list, index);
  if (!is_pair(pair)) raise_short_list_error(list, index);
  return car_of(pair);
}

template <bool (*Same)(Value, Value)>
[[gnu::noinline]] Value find_member(Value key, Value list) {
  return find_tail(list, [key](Value element) { return Same(key, element); });
}

template <bool (*Same)(Value, Value)>
[[gnu::noinline]] Value find_association(Value key, Value list) {
  const Value tail = find_tail(list, [key](Value entry) {
    return Same(key, car_of(expect(is_pair(entry), entry, "each entry to be a pair")));
  });
  return is_true(tail) ? car_of(tail) : false_value;
}

bool is_eq(Value left, Value right) { return left == right; }
bool is_same_text(Value string, Value other) {
  return is_string(other) && strings_equal(string, other);
}

}  // namespace

namespace primitives {

Value list_p(Value value) { return make_boolean(end_of_list(value) == empty_list); }
Value list(Arguments elements) { return list_of(elements); }
Value length(Value list) { return make_size(expect_list(list)); }

Value filled_list(Value size, Value fill) {
  const std::size_t count = expect_size(size);
  if (count == 0) return empty_list;
  // All in one piece, so that a size too large is refused before any memory is spent on it.
  const Value element = fill == absent ? void_value : fill;
  return prepend_items(
      0, count, [=](std::size_t /*index*/) { return element; }, empty_list);
}

Value append(Arguments lists) {
  if (lists.size() == 0) return empty_list;
  ListBuilder result;
  for (std::size_t i = 0; i + 1 < lists.size(); ++i) {
    for_each_element(lists[i], [&](Value element) { result.add(element); });
  }
  return result.finish(lists[lists.size() - 1]);
}

Value reverse(Value list) {
  Value reversed = empty_list;
  for_each_element(list, [&](Value element) { reversed = make_pair(element, reversed); });
  return reversed;
}

Value list_copy(Value list) {
  ListBuilder copy;
  RepeatDetector detector;
  Value rest = list;
  for (; is_pair(rest); rest = cdr_of(rest)) {
    if (detector.repeats(rest)) raise_list_error(list);
    copy.add(car_of(rest));
  }
  return copy.finish(rest);
}

Value list_tail(Value list, Value count) { return drop_elements(list, count); }
Value list_ref(Value list, Value index) { return element_at(list, index); }

Value list_set(Value list, Value index, Value value) {
  store(element_at(list, index), value);
  return void_value;
}

Value memq(Value key, Value list) { return find_member<is_eq>(key, list); }
Value assq(Value key, Value list) { return find_association<is_eq>(key, list); }

// A key that is not in the heap is equal only to itself, unless it is a NaN.
Value memv(Value key, Value list) {
  return is_object(key) || is_plain_nan(key) ? find_member<is_eqv>(key, list) : memq(key, list);
}
Value assv(Value key, Value list) {
  return is_object(key) || is_plain_nan(key) ? find_association<is_eqv>(key, list)
                                             : assq(key, list);
}
Value member(Value key, Value list) {
  if (is_string(key)) return find_member<is_same_text>(key, list);
  return is_pointer(key) || is_plain_nan(key) ? find_member<is_equal>(key, list) : memq(key, list);
}
Value assoc(Value key, Value list) {
  if (is_string(key)) return find_association<is_same_text>(key, list);
  return is_pointer(key) || is_plain_nan(key) ? find_association<is_equal>(key, list)
                                              : assq(key, list);
}

}  // namespace primitives
}  // namespace scm2cpp

// The first-order procedures on vectors.
#include <algorithm>
#include <cstring>

#include "primitives/support/lists.hpp"
#include "primitives/support/ranges.hpp"

namespace scm2cpp::primitives {
namespace {

Value vector_of(Arguments elements) {
  const Value vector = allocate_vector(elements.size());
  std::copy(elements.begin(), elements.end(), vector_items(vector));
  return vector;
}

Arguments elements_in(Value vector, Value start, Value end) {
  const Range range = expect_vector_range(vector, start, end);
  return {vector_items(vector) + range.start, range.size()};
}

// The write barrier, for fields that have just been written without it.
void remember_young_values(Value* fields, std::size_t count) {
  if (is_young(reinterpret_cast<Word>(fields))) return;
  for (Value* field = fields; field != fields + count; ++field) {
    if (is_young(Word(*field))) remember(field);
  }
}

}  // namespace

Value vector_p(Value value) { return make_boolean(is_vector(value)); }
Value vector(Arguments elements) { return vector_of(elements); }
Value vector_length(Value vector) { return make_size(vector_size(expect_vector(vector))); }

Value filled_vector(Value size, Value fill) {
  const std::size_t count = expect_size(size);
  const Value vector = allocate_vector(count);
  std::fill_n(vector_items(vector), count, fill == absent ? make_fixnum(0) : fill);
  return vector;
}

Value vector_ref(Value vector, Value index) {
  return vector_items(vector)[expect_index(vector, index, vector_size(expect_vector(vector)))];
}

Value vector_set(Value vector, Value index, Value value) {
  const std::size_t position = expect_index(vector, index, vector_size(expect_vector(vector)));
  store(vector_items(vector)[position], value);
  return void_value;
}

Value vector_to_list(Value vector, Value start, Value end) {
  return list_of(elements_in(vector, start, end));
}

Value list_to_vector(Value list) {
  const Value vector = allocate_vector(expect_list(list));
  Value* next = vector_items(vector);
  for (; list != empty_list; list = cdr_of(list)) *next++ = car_of(list);
  return vector;
}

Value vector_copy(Value vector, Value start, Value end) {
  return vector_of(elements_in(vector, start, end));
}

Value vector_copy_into(Value target, Value at, Value source, Value start, Value end) {
  const std::size_t size = vector_size(expect_vector(target));
  const Arguments elements = elements_in(source, start, end);
  Value* const fields = vector_items(target) + expect_room(target, size, at, elements.size());
  std::memmove(fields, elements.begin(), elements.size() * sizeof(Value));
  remember_young_values(fields, elements.size());
  return void_value;
}

Value vector_append(Arguments vectors) {
  std::size_t size = 0;
  for (const Value part : vectors) size += vector_size(expect_vector(part));
  const Value result = allocate_vector(size);
  Value* next = vector_items(result);
  for (const Value part : vectors) next = std::copy_n(vector_items(part), vector_size(part), next);
  return result;
}

Value vector_fill(Value vector, Value fill, Value start, Value end) {
  const Range range = expect_vector_range(vector, start, end);
  Value* const fields = vector_items(vector) + range.start;
  std::fill_n(fields, range.size(), fill);
  if (is_young(Word(fill))) remember_young_values(fields, range.size());
  return void_value;
}

}  // namespace scm2cpp::primitives

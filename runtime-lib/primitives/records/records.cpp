// The rows of table/records.def.
#include "core/objects/records.hpp"

#include "core/control/conditions.hpp"
#include "core/memory/collector.hpp"

namespace scm2cpp {
namespace {

Value& checked_field(Value record, Value key, Value index) {
  if (SCM2CPP_UNLIKELY(!is_record(record, key))) raise_record_error(record, key);
  return fields_of(record)[expect_index(record, index, record_size(record))];
}

}  // namespace

namespace primitives {

Value make_record_key(Value name, Value field_names) {
  GrowingArray<Value> names;
  for (; is_pair(field_names); field_names = cdr_of(field_names)) names.push(car_of(field_names));
  const Value key = new_record_key(name, names);
  names.release();
  return key;
}

Value make_record(Arguments key_and_fields) {
  Value* const words = allocate_without_raising(key_and_fields.size());
  std::copy(key_and_fields.begin(), key_and_fields.end(), words);
  words[0] = record_header(key_and_fields[0]);
  return tag_pointer(words, Tag::object);
}

Value record_type(Value key) {
  const Value key_and_field[] = {record_type_type, key};
  return make_record({key_and_field, 2});
}

Value record_type_key(Value type) {
  return key_of_record_type(expect(is_record_type(type), type, "a record type"));
}

Value is_record(Value value, Value key) { return make_boolean(scm2cpp::is_record(value, key)); }

Value record_ref(Value record, Value key, Value index) { return checked_field(record, key, index); }

Value record_set(Value record, Value key, Value index, Value value) {
  store(checked_field(record, key, index), value);
  return void_value;
}

}  // namespace primitives
}  // namespace scm2cpp

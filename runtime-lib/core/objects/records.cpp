// A shape is a type's name together with its field names. A type's number is the index of its
// shape, followed by a serial number. So a define-record-type that runs again and again makes new
// types without taking more memory.
#include "core/objects/records.hpp"

#include "core/objects/symbols.hpp"
#include "core/runtime.hpp"

namespace scm2cpp {

struct RecordShape {
  Value name;
  GrowingArray<Value> field_names;
  Word types_made;
};

namespace {

constexpr unsigned serial_bits = 24;
constexpr Word serials_per_shape = Word{1} << serial_bits;

// Shape zero stands for the runtime's own types.
GrowingArray<RecordShape>& record_shapes() { return runtime().record_shapes; }

Value keep_symbol(Value symbol) { return intern_forever(symbol_name(symbol)); }

RecordShape& find_or_add_shape(Value name, std::span<const Value> field_names) {
  if (record_shapes().empty()) record_shapes().push({});
  for (RecordShape& shape : record_shapes()) {
    if (shape.name == name && shape.types_made < serials_per_shape &&
        std::equal(field_names.begin(), field_names.end(), shape.field_names.begin(),
                   shape.field_names.end())) {
      return shape;
    }
  }
  RecordShape shape{keep_symbol(name), {}, 0};
  for (const Value field : field_names) shape.field_names.push(keep_symbol(field));
  record_shapes().push(shape);
  return record_shapes()[record_shapes().size() - 1];
}

std::size_t shape_index(Value key) {
  return header_length(key) / (max_record_fields + 1) >> serial_bits;
}

}  // namespace

Value new_record_key(Value name, std::span<const Value> field_names) {
  RecordShape& shape = find_or_add_shape(name, field_names);
  const Word index = &shape - record_shapes().begin();
  return record_key_for(index << serial_bits | shape.types_made++, field_names.size());
}

Value record_type_name(Value key) {
  if (shape_index(key) != 0) return record_shapes()[shape_index(key)].name;
  return intern_forever(key == error_object_type ? "error-object" : "record-type");
}

std::span<const Value> record_field_names(Value key) {
  if (shape_index(key) == 0) return {};
  return record_shapes()[shape_index(key)].field_names;
}

}  // namespace scm2cpp

// Record types. A type is named by its key, the fixnum that objects.hpp describes.
#pragma once

#include <span>

#include "scm2cpp/heap.hpp"

namespace scm2cpp {

constexpr Value record_key_for(Word type_number, std::size_t fields) {
  const Value header = make_header(Kind::record, type_number * (max_record_fields + 1) + fields);
  return Value(Word(header) - tag_mask);
}

// The runtime's own types.
inline constexpr Value record_type_type = record_key_for(0, 1);   // Holds a key.
inline constexpr Value error_object_type = record_key_for(1, 3);  // See conditions.hpp.

// Makes a type that differs from every other. The name and the fields' names are symbols.
[[nodiscard]] Value new_record_key(Value name, std::span<const Value> field_names);

// The name is as it was written, with any angle brackets.
[[nodiscard]] Value record_type_name(Value key);
[[nodiscard]] std::span<const Value> record_field_names(Value key);

// The caller fills in the fields.
[[nodiscard]] inline Value allocate_record(Value key) {
  Value* const words = allocate(1 + (header_length(key) & max_record_fields));
  words[0] = record_header(key);
  return tag_pointer(words, Tag::object);
}

// What define-record-type binds a type's name to.
inline bool is_record_type(Value value) { return is_record(value, record_type_type); }
inline Value key_of_record_type(Value type) { return fields_of(type)[0]; }

}  // namespace scm2cpp

// The layout of heap objects.
//
// A pair is two values. Every other object starts with a header: its Kind in the low byte and a
// length above that. No value looks like a header, so the collector can scan a word at a time,
// and needs a header only to skip raw data. A zero word is harmless filler.
//
// Nothing here checks a type or an index. A field of an existing object is written with store(),
// in heap.hpp.
#pragma once

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// Each kind ends in the bits of Tag::immediate, and differs from characters and constants.
enum class Kind : std::uint8_t {
  // The length counts the words after the header, which are all values.
  vector = 0x17,
  procedure = 0x1F,  // A `const ProcedureInfo*`, which scans as a fixnum, then the free values.
  values = 0x27,     // What `values` returns, unless it is given exactly one.
  cell = 0x2F,       // The location of an assigned variable.
  ratio = 0x37,      // Numerator, denominator.
  complex = 0x3F,    // Real part, imaginary part.
  hash_table = 0x47,
  // Fields follow, all values. See record_key below for the length.
  record = 0x4F,
  // The length counts characters. One spare word, then a Latin-1 byte for each character.
  narrow_string = 0x57,
  // The length counts characters. One word: a u32vector of them. A narrow string turns into this
  // in place when it is given a character that needs it.
  wide_string = 0x5F,
  // A captured frame, private to the runtime's core.
  frame = 0x67,
  // Owns a C++ object, which is destroyed when this is collected.
  native = 0x6F,
  // The length counts the raw bytes after the header.
  flonum = 0x87,
  bignum = 0x8F,
  bytevector = 0x97,
  s8vector = 0x9F,
  u16vector = 0xA7,
  s16vector = 0xAF,
  u32vector = 0xB7,
  s32vector = 0xBF,
  u64vector = 0xC7,
  s64vector = 0xCF,
  f32vector = 0xD7,
  f64vector = 0xDF,
  // Left behind by the collector in place of an object's first word.
  forwarded = 0xFF,
};

SCM2CPP_INLINE constexpr Value make_header(Kind kind, std::size_t length) {
  return Value(Word(length) << 8 | Word(kind));
}
SCM2CPP_INLINE constexpr Kind header_kind(Value header) { return Kind(Word(header) & 0xFF); }
SCM2CPP_INLINE constexpr std::size_t header_length(Value header) { return Word(header) >> 8; }

SCM2CPP_INLINE Value tag_pointer(const Value* words, Tag tag) {
  return Value(reinterpret_cast<Word>(words) + Word(tag));
}
SCM2CPP_INLINE Value* untag(Value value, Tag tag) {
  return reinterpret_cast<Value*>(Word(value) - Word(tag));
}

// ---- Pairs and vectors, which have tags of their own. ----

SCM2CPP_INLINE constexpr bool is_pair(Value value) { return ((Word(value) - 1) & tag_mask) == 0; }
SCM2CPP_INLINE Value& car_of(Value pair) { return reinterpret_cast<Value*>(Word(pair) - 1)[0]; }
SCM2CPP_INLINE Value& cdr_of(Value pair) { return reinterpret_cast<Value*>(Word(pair) - 1)[1]; }

SCM2CPP_INLINE constexpr bool is_vector(Value value) { return ((Word(value) - 4) & tag_mask) == 0; }
SCM2CPP_INLINE std::size_t vector_size(Value vector) {
  return header_length(*untag(vector, Tag::vector));
}
SCM2CPP_INLINE Value* vector_items(Value vector) { return untag(vector, Tag::vector) + 1; }

// ---- Procedures. ----

struct ProcedureInfo;

SCM2CPP_INLINE constexpr bool is_procedure(Value value) {
  return ((Word(value) - 2) & tag_mask) == 0;
}
SCM2CPP_INLINE const ProcedureInfo& procedure_info(Value procedure) {
  return **reinterpret_cast<const ProcedureInfo* const*>(untag(procedure, Tag::procedure) + 1);
}
SCM2CPP_INLINE Value* free_values(Value procedure) { return untag(procedure, Tag::procedure) + 2; }

// A procedure with no free values needs no heap: the collector leaves it where it is.
struct StaticProcedure {
  explicit constexpr StaticProcedure(const ProcedureInfo& description) : info(&description) {}
  Value header = make_header(Kind::procedure, 1);
  const ProcedureInfo* info;
};
SCM2CPP_INLINE Value procedure_value(const StaticProcedure& procedure) {
  return tag_pointer(&procedure.header, Tag::procedure);
}

// ---- Everything else, told apart by its header. ----

SCM2CPP_INLINE constexpr bool is_object(Value value) { return ((Word(value) - 3) & tag_mask) == 0; }
SCM2CPP_INLINE Value& header_of(Value object) { return *untag(object, Tag::object); }
SCM2CPP_INLINE Value* fields_of(Value object) { return untag(object, Tag::object) + 1; }
SCM2CPP_INLINE std::size_t length_of(Value object) { return header_length(header_of(object)); }
SCM2CPP_INLINE bool has_kind(Value value, Kind kind) {
  return is_object(value) && header_kind(header_of(value)) == kind;
}
// The raw data of a flonum, bignum, bytevector or numeric vector.
SCM2CPP_INLINE std::uint8_t* bytes_of(Value object) {
  return reinterpret_cast<std::uint8_t*>(fields_of(object));
}

SCM2CPP_INLINE bool is_flonum(Value value) {
  return is_small_flonum(value) || has_kind(value, Kind::flonum);
}
SCM2CPP_INLINE double flonum_value(Value flonum) {
  if (SCM2CPP_LIKELY(is_small_flonum(flonum))) return small_flonum_value(flonum);
  return double_from_bits(Word(fields_of(flonum)[0]));
}

SCM2CPP_INLINE bool is_string(Value value) {
  return is_object(value) && (Word(header_of(value)) & 0xF7) == Word(Kind::narrow_string);
}
SCM2CPP_INLINE bool is_narrow(Value string) {
  return header_kind(header_of(string)) == Kind::narrow_string;
}
SCM2CPP_INLINE std::uint8_t* narrow_characters(Value string) {
  return reinterpret_cast<std::uint8_t*>(fields_of(string) + 1);
}
SCM2CPP_INLINE char32_t* wide_characters(Value string) {
  return reinterpret_cast<char32_t*>(bytes_of(fields_of(string)[0]));
}
SCM2CPP_INLINE char32_t string_at(Value string, std::size_t index) {
  if (SCM2CPP_LIKELY(is_narrow(string))) return narrow_characters(string)[index];
  return wide_characters(string)[index];
}

// A record's header holds its field count in 12 bits and, above that, a number that names its
// type. A record type's key is the fixnum that this header is without its tag bits, so that one
// comparison checks a record's type and the record spends no word on it.
inline constexpr std::size_t max_record_fields = 0xFFF;

SCM2CPP_INLINE constexpr Value record_header(Value key) { return Value(Word(key) + tag_mask); }
SCM2CPP_INLINE Value record_key(Value record) { return Value(Word(header_of(record)) - tag_mask); }
SCM2CPP_INLINE std::size_t record_size(Value record) {
  return length_of(record) & max_record_fields;
}
SCM2CPP_INLINE bool is_record(Value value, Value key) {
  return is_object(value) && header_of(value) == record_header(key);
}

}  // namespace scm2cpp

// The operations of the transpiler's IR on procedures and data; see transpiler/cps/operations.def.
//
// Only the checks look at types. An operation that can fail takes `sp` and its site last.
#pragma once

#include "scm2cpp/failures.hpp"
#include "scm2cpp/nans.hpp"

namespace scm2cpp::operations {

// ---- Entering and leaving procedures. ----

// The Routine of a function that is its own Entry, because nothing calls it by name.
struct Entrance : Routine {
  explicit constexpr Entrance(Entry function) : Routine{resume}, entry(function) {}
  static Value resume(const Routine& routine, Value* sp);
  Entry entry;
};

// Such a function checks its argument count and the stack in one test, and this is the slow path.
// It returns the label to resume at, or raises, or has the trampoline make the call again.
SCM2CPP_COLD std::uint32_t enter_procedure(Value* sp, Value self, Call call, Value first,
                                           Value second, Value third);

SCM2CPP_INLINE bool lacks_arguments(Call call, std::size_t count) {
  return SCM2CPP_UNLIKELY(!has_arguments(call, count));
}
SCM2CPP_INLINE bool has_at_least(Call call, std::size_t count) {
  return argument_count(call) >= count;
}

SCM2CPP_INLINE void note_tail_call(Value* sp, const Site* site) {
  machine.tail_call_sp = sp;
  machine.tail_call_site = site;
}

// Generated code has this on each back edge. C++ lets a compiler remove a loop that has no effect,
// even an endless one.
SCM2CPP_INLINE void keep_looping() { asm volatile(""); }

template <std::size_t Count>
SCM2CPP_INLINE Arguments arguments(const Value (&items)[Count]) {
  return {items, Count};
}

// ---- Making objects. ----

template <Tag ObjectTag, bool IsChecked, class... Words>
SCM2CPP_INLINE Value make_object(Words... words) {
  Value* const start =
      IsChecked ? allocate(sizeof...(words)) : allocate_unchecked(sizeof...(words));
  Value* next = start;
  ((*next++ = words), ...);
  return Value(reinterpret_cast<Word>(start) + Word(ObjectTag));
}

SCM2CPP_INLINE Value cons(Value first, Value rest) {
  Value* const words = machine.heap_next;
  machine.heap_next = words + 2;
  words[0] = first;
  words[1] = rest;
  return Value(reinterpret_cast<Word>(words) + Word(Tag::pair));
}
SCM2CPP_INLINE Value make_cell(Value content) {
  return make_object<Tag::object, false>(make_header(Kind::cell, 1), content);
}
template <bool IsChecked = false, class... Items>
SCM2CPP_INLINE Value make_vector(Items... items) {
  return make_object<Tag::vector, IsChecked>(make_header(Kind::vector, sizeof...(items)), items...);
}
template <bool IsChecked = false, class... Items>
SCM2CPP_INLINE Value make_values(Items... items) {
  return make_object<Tag::object, IsChecked>(make_header(Kind::values, sizeof...(items)), items...);
}
template <bool IsChecked = false, class... Fields>
SCM2CPP_INLINE Value make_record(Value key, Fields... fields) {
  return make_object<Tag::object, IsChecked>(record_header(key), fields...);
}
template <bool IsChecked = false, class... Free>
SCM2CPP_INLINE Value make_closure(const ProcedureInfo& info, Free... free) {
  return make_object<Tag::procedure, IsChecked>(make_header(Kind::procedure, 1 + sizeof...(free)),
                                                Value(reinterpret_cast<Word>(&info)), free...);
}

// True if an object of that many elements is large, so that make_room() should come first.
SCM2CPP_INLINE bool is_large(Value count) {
  return SCM2CPP_UNLIKELY(is_fixnum(count) &&
                          fixnum_value(count) > std::int64_t{large_object_words});
}
SCM2CPP_INLINE std::size_t words_for(Value count, std::size_t element_bytes) {
  return static_cast<std::size_t>(fixnum_value(count)) / (sizeof(Value) / element_bytes);
}

// ---- Places. ----

SCM2CPP_INLINE Value& field(Value object, std::size_t index) {
  return reinterpret_cast<Value*>(Word(object) - Word(Tag::object))[1 + index];
}
SCM2CPP_INLINE Value& content(Value cell) { return field(cell, 0); }
SCM2CPP_INLINE Value& free_value(Value closure, std::size_t index) {
  return reinterpret_cast<Value*>(Word(closure) - Word(Tag::procedure))[2 + index];
}
// A fixnum is its value times the size of a word, so it is an offset as it stands.
SCM2CPP_INLINE Value& vector_item(Value vector, Value index) {
  return *reinterpret_cast<Value*>(Word(vector) + Word(index) + sizeof(Value) - Word(Tag::vector));
}

// ---- Kinds. ----

SCM2CPP_INLINE bool is_false(Value value) { return value == false_value; }
SCM2CPP_INLINE bool is_null(Value value) { return value == empty_list; }
SCM2CPP_INLINE bool is_eof(Value value) { return value == eof_value; }
SCM2CPP_INLINE bool is_integer(Value value) {
  return is_fixnum(value) || has_kind(value, Kind::bignum);
}
SCM2CPP_INLINE bool is_real(Value value) {
  constexpr Word reals = 1U << (Word(Kind::flonum) >> 3) | 1U << (Word(Kind::bignum) >> 3) |
                         1U << (Word(Kind::ratio) >> 3);
  return is_fixnum(value) || is_small_flonum(value) ||
         (is_object(value) && (reals >> (Word(header_kind(header_of(value))) >> 3) & 1) != 0);
}
SCM2CPP_INLINE bool is_number(Value value) {
  return operations::is_real(value) || has_kind(value, Kind::complex);
}

#define SCM2CPP_CHECK(name, test, description)                                 \
  SCM2CPP_INLINE void check_##name(Value value, Value* sp, const Site& site) { \
    if (SCM2CPP_UNLIKELY(!(test))) fail_type(sp, site, value, description);    \
  }
SCM2CPP_CHECK(pair, is_pair(value), "a pair")
SCM2CPP_CHECK(vector, is_vector(value), "a vector")
SCM2CPP_CHECK(string, is_string(value), "a string")
SCM2CPP_CHECK(symbol, is_symbol(value), "a symbol")
SCM2CPP_CHECK(char, is_char(value), "a character")
SCM2CPP_CHECK(real, operations::is_real(value), "a real number")

SCM2CPP_INLINE void check_procedure(Value value, Value* sp, const Site& site) {
  if (SCM2CPP_UNLIKELY(!is_procedure(value))) fail_call(sp, site, value);
}
SCM2CPP_INLINE void check_record(Value value, Value key, Value* sp, const Site& site) {
  if (SCM2CPP_UNLIKELY(!is_object(value)) ||
      SCM2CPP_UNLIKELY(header_of(value) != record_header(key))) {
    fail_record(sp, site, value, key);
  }
}
SCM2CPP_INLINE void check_assigned(Value value, Value* sp, const Site& site) {
  if (SCM2CPP_UNLIKELY(value == unassigned)) fail_unassigned(sp, site);
}

// ---- Equivalence. ----

// For two different objects. These read memory but change none that generated code can see.
[[gnu::pure]] bool are_eqv_objects(Value left, Value right);
bool are_equal_objects(Value left, Value right, Value* sp, const Site& site);

SCM2CPP_INLINE bool is_eq(Value left, Value right) { return left == right; }
SCM2CPP_INLINE bool is_eqv(Value left, Value right) {
  return left == right || (SCM2CPP_UNLIKELY(is_object(left)) ? are_eqv_objects(left, right)
                                                             : are_plain_nans(left, right));
}
SCM2CPP_INLINE bool is_equal(Value left, Value right, Value* sp, const Site& site) {
  return left == right || (is_pointer(left) ? are_equal_objects(left, right, sp, site)
                                            : are_plain_nans(left, right));
}
template <class... Choices>
SCM2CPP_INLINE bool is_among(Value key, Choices... choices) {
  return ((key == choices) || ...);
}
SCM2CPP_INLINE bool both(Value left, Value right) { return is_true(left) && is_true(right); }

// ---- Multiple values. ----

SCM2CPP_INLINE std::size_t count_values(Value values) {
  return has_kind(values, Kind::values) ? length_of(values) : 1;
}
SCM2CPP_INLINE void check_values(Value values, std::size_t count, Value* sp, const Site& site) {
  if (SCM2CPP_UNLIKELY(count_values(values) != count)) fail_values(sp, site, values, count, false);
}
SCM2CPP_INLINE void check_more_values(Value values, std::size_t count, Value* sp,
                                      const Site& site) {
  if (SCM2CPP_UNLIKELY(count_values(values) < count)) fail_values(sp, site, values, count, true);
}
SCM2CPP_INLINE Value any_value_ref(Value values, std::size_t index) {
  return has_kind(values, Kind::values) ? field(values, index) : values;
}
Value rest_values(Value values, std::size_t start, Value* sp, const Site& site);

// ---- Sequences. ----

// Rotating right by the tag's bits gives a fixnum's value, and a huge number for any other tag. So
// one comparison checks the type and the range.
SCM2CPP_INLINE bool is_index(Value index, std::size_t length) {
  return (Word(index) >> tag_bits | Word(index) << (64 - tag_bits)) < length;
}

#define SCM2CPP_SEQUENCE(name, size)                                                       \
  SCM2CPP_INLINE Value name##_length(Value sequence) { return Value((size) << tag_bits); } \
  SCM2CPP_INLINE void check_##name##_index(Value sequence, Value index, Value* sp,         \
                                           const Site& site) {                             \
    if (SCM2CPP_UNLIKELY(!is_index(index, size))) fail_index(sp, site, sequence, index);   \
  }
SCM2CPP_SEQUENCE(vector, vector_size(sequence))
SCM2CPP_SEQUENCE(string, length_of(sequence))

SCM2CPP_INLINE Value string_ref(Value string, Value index) {
  return make_char(string_at(string, Word(index) >> tag_bits));
}
SCM2CPP_INLINE Value char_to_integer(Value character) {
  return Value(Word(character) >> 8 << tag_bits);
}
SCM2CPP_INLINE Value integer_to_char(Value code) { return make_char(char32_t(fixnum_value(code))); }

template <class Element>
SCM2CPP_INLINE Element element_at(Value sequence, Value index) {
  Element element;
  __builtin_memcpy(&element, bytes_of(sequence) + (Word(index) >> tag_bits) * sizeof element,
                   sizeof element);
  return element;
}
// A typed store, unlike memcpy, lets the compiler assume that no Value has changed.
template <class Element>
SCM2CPP_INLINE void set_element(Value sequence, Value index, Element element) {
  reinterpret_cast<Element*>(fields_of(sequence))[Word(index) >> tag_bits] = element;
}

#define SCM2CPP_NUMERIC_VECTOR(name, Element, description)                           \
  SCM2CPP_INLINE bool is_##name(Value value) { return has_kind(value, Kind::name); } \
  SCM2CPP_CHECK(name, is_##name(value), description)                                 \
  SCM2CPP_SEQUENCE(name, length_of(sequence) / sizeof(Element))
#define SCM2CPP_INTEGER_VECTOR(name, Element, description)       \
  SCM2CPP_NUMERIC_VECTOR(name, Element, description)             \
  SCM2CPP_INLINE Value name##_ref(Value sequence, Value index) { \
    return make_fixnum(element_at<Element>(sequence, index));    \
  }
#define SCM2CPP_FLOAT_VECTOR(name, Element, description)                       \
  SCM2CPP_NUMERIC_VECTOR(name, Element, description)                           \
  SCM2CPP_INLINE double name##_ref(Value sequence, Value index) {              \
    return element_at<Element>(sequence, index);                               \
  }                                                                            \
  SCM2CPP_INLINE void name##_set(Value sequence, Value index, double number) { \
    set_element(sequence, index, static_cast<Element>(number));                \
  }
SCM2CPP_INTEGER_VECTOR(bytevector, std::uint8_t, "a bytevector")
SCM2CPP_INTEGER_VECTOR(s8vector, std::int8_t, "an s8vector")
SCM2CPP_INTEGER_VECTOR(u16vector, std::uint16_t, "a u16vector")
SCM2CPP_INTEGER_VECTOR(s16vector, std::int16_t, "an s16vector")
SCM2CPP_INTEGER_VECTOR(u32vector, std::uint32_t, "a u32vector")
SCM2CPP_INTEGER_VECTOR(s32vector, std::int32_t, "an s32vector")
SCM2CPP_NUMERIC_VECTOR(u64vector, std::uint64_t, "a u64vector")
SCM2CPP_NUMERIC_VECTOR(s64vector, std::int64_t, "an s64vector")
SCM2CPP_FLOAT_VECTOR(f32vector, float, "an f32vector")
SCM2CPP_FLOAT_VECTOR(f64vector, double, "an f64vector")

#undef SCM2CPP_CHECK
#undef SCM2CPP_SEQUENCE
#undef SCM2CPP_NUMERIC_VECTOR
#undef SCM2CPP_INTEGER_VECTOR
#undef SCM2CPP_FLOAT_VECTOR

}  // namespace scm2cpp::operations

// The common cases of some primitives, in line.
//
// Each `try_` function either sets the primitive's result and returns true, or does nothing and
// returns false. In that case the primitive itself is called, and so it alone raises errors.
#pragma once

#include "scm2cpp/arithmetic.hpp"
#include "scm2cpp/operations.hpp"

namespace scm2cpp::operations {

template <class... Values>
[[gnu::noinline]] Value call_slowly(Value (*primitive)(Values...), Value* sp, const Site& site,
                                    Values... values) {
  at(sp, site);
  return primitive(values...);
}
template <class... Values>
[[gnu::noinline]] Value call_slowly(Value (*primitive)(Arguments), Value* sp, const Site& site,
                                    Values... values) {
  at(sp, site);
  return primitive(arguments({values...}));
}

template <auto Attempt, class Primitive, class... Values>
SCM2CPP_INLINE Value quickly(Primitive* primitive, Value* sp, const Site& site, Values... values) {
  Value result{};
  if (SCM2CPP_LIKELY(Attempt(values..., result))) return result;
  return call_slowly(primitive, sp, site, values...);
}

// ---- Numbers. ----

#define SCM2CPP_TRY_BINARY(name, condition, expression)                          \
  SCM2CPP_INLINE bool try_##name(Value left, Value right, Value& result) {       \
    if (!are_fixnums<Known::neither>(left, right) || !(condition)) return false; \
    result = expression;                                                         \
    return true;                                                                 \
  }
SCM2CPP_TRY_BINARY(quotient, Tagged(right) > 0 || fixnum_value(right) < -1,
                   fixnum_quotient(left, right))
SCM2CPP_TRY_BINARY(floor_quotient, Tagged(right) > 0 && Tagged(left) >= 0,
                   fixnum_quotient(left, right))
SCM2CPP_TRY_BINARY(remainder, Tagged(right) != 0, fixnum_remainder(left, right))
SCM2CPP_TRY_BINARY(modulo, Tagged(right) != 0, fixnum_modulo(left, right))
SCM2CPP_TRY_BINARY(min, true, fixnum_min_of(left, right))
SCM2CPP_TRY_BINARY(max, true, fixnum_max_of(left, right))
SCM2CPP_TRY_BINARY(and, true, fixnum_and(left, right))
SCM2CPP_TRY_BINARY(or, true, fixnum_or(left, right))
SCM2CPP_TRY_BINARY(xor, true, fixnum_xor(left, right))
SCM2CPP_TRY_BINARY(shift,
                   Tagged(right) <= 0 ||
                       (fixnum_value(right) < 61 &&
                        Tagged(fixnum_shift(left, right)) >> fixnum_value(right) == Tagged(left)),
                   fixnum_shift(left, right))

#define SCM2CPP_TRY_UNARY(name, condition, expression)         \
  SCM2CPP_INLINE bool try_##name(Value value, Value& result) { \
    if (!(condition)) return false;                            \
    result = expression;                                       \
    return true;                                               \
  }
SCM2CPP_TRY_UNARY(even, is_fixnum(value), make_boolean(fixnum_is_even(value)))
SCM2CPP_TRY_UNARY(odd, is_fixnum(value), make_boolean(fixnum_is_odd(value)))
SCM2CPP_TRY_UNARY(fixnum_property, is_fixnum(value), true_value)
SCM2CPP_TRY_UNARY(negate, is_fixnum(value) && value != make_fixnum(fixnum_min),
                  fixnum_negate(value))
SCM2CPP_TRY_UNARY(abs, is_fixnum(value) && value != make_fixnum(fixnum_min), fixnum_abs(value))
SCM2CPP_TRY_UNARY(inexact, is_fixnum(value), make_flonum(fixnum_to_double(value)))

SCM2CPP_INLINE bool try_exact(Value value, Value& result) {
  if (!is_small_flonum(value)) return is_fixnum(result = value);
  const double number = small_flonum_value(value);
  if (!flonum_less(flonum_abs(number), 0x1p59)) return false;
  result = make_fixnum(static_cast<std::int64_t>(number));
  return fixnum_to_double(result) == number;
}

// ---- Characters, in ASCII. ----

SCM2CPP_INLINE bool is_ascii(Value value) {
  return (Word(value) & ~Word{0x7F00}) == Word(make_char(0));
}
SCM2CPP_INLINE bool is_between(Value character, char32_t first, char32_t last) {
  return char_value(character) - first <= last - first;
}
SCM2CPP_INLINE Value other_case(Value letter) { return make_char(char_value(letter) ^ 0x20); }

SCM2CPP_TRY_UNARY(integer_to_char, is_index(value, 0xD800), integer_to_char(value))
SCM2CPP_TRY_UNARY(numeric, is_ascii(value), make_boolean(is_between(value, '0', '9')))
SCM2CPP_TRY_UNARY(alphabetic, is_ascii(value),
                  make_boolean(is_between(value, 'a', 'z') || is_between(value, 'A', 'Z')))
SCM2CPP_TRY_UNARY(whitespace, is_ascii(value),
                  make_boolean(value == make_char(' ') || is_between(value, '\t', '\r')))
SCM2CPP_TRY_UNARY(upcase, is_ascii(value), is_between(value, 'a', 'z') ? other_case(value) : value)
SCM2CPP_TRY_UNARY(downcase, is_ascii(value),
                  is_between(value, 'A', 'Z') ? other_case(value) : value)

// ---- Sequences. ----

// Handles only strings of different lengths, which most that are compared are.
SCM2CPP_INLINE bool try_strings_equal(Value left, Value right, Value& result) {
  result = false_value;
  return is_string(left) && is_string(right) && length_of(left) != length_of(right);
}

SCM2CPP_INLINE bool try_string_set(Value string, Value index, Value character, Value& result) {
  if (!has_kind(string, Kind::narrow_string) || !is_index(index, length_of(string)) ||
      (Word(character) & ~Word{0xFF00}) != Word(make_char(0))) {
    return false;
  }
  narrow_characters(string)[fixnum_value(index)] = static_cast<std::uint8_t>(char_value(character));
  result = void_value;
  return true;
}

template <Kind VectorKind, class Element>
SCM2CPP_INLINE bool has_element(Value vector, Value index) {
  return has_kind(vector, VectorKind) && is_index(index, length_of(vector) / sizeof(Element));
}

template <class Element>
SCM2CPP_INLINE bool keeps_its_value(Element element, Value fixnum) {
  return Element(fixnum_value(fixnum)) == element &&
         std::int64_t(element) == fixnum_value(fixnum) &&
         (Element(-1) < Element(1) || Tagged(fixnum) >= 0);
}

template <Kind VectorKind, class Element>
SCM2CPP_INLINE bool try_element_set(Value vector, Value index, Value number, Value& result) {
  const auto element = static_cast<Element>(fixnum_value(number));
  if (!has_element<VectorKind, Element>(vector, index) || !is_fixnum(number) ||
      !keeps_its_value(element, number)) {
    return false;
  }
  __builtin_memcpy(bytes_of(vector) + fixnum_value(index) * sizeof element, &element,
                   sizeof element);
  result = void_value;
  return true;
}

template <Kind VectorKind, class Element>
SCM2CPP_INLINE bool try_element_ref(Value vector, Value index, Value& result) {
  if (!has_element<VectorKind, Element>(vector, index)) return false;
  const auto element = element_at<Element>(vector, index);
  result = make_fixnum(static_cast<std::int64_t>(element));
  return keeps_its_value(element, result);
}

#undef SCM2CPP_TRY_BINARY
#undef SCM2CPP_TRY_UNARY

}  // namespace scm2cpp::operations

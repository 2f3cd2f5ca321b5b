// How C++ primitives raise Scheme conditions, and the argument checks that they share.
//
// machine.site gives the name of the primitive and the place of the call, so a message need not.
// Raising does not unwind the C++ stack: a primitive that raises or allocates may have no local
// with a destructor. It keeps such objects in the Runtime, as scratch space that the next call
// reuses.
#pragma once

#include <initializer_list>
#include <string_view>

#include "scm2cpp/failures.hpp"

namespace scm2cpp {

enum class ErrorKind : std::uint8_t {
  general,    // Made by `error`.
  assertion,  // Satisfies assertion-violation?: a wrong type, range or argument count.
  read,       // Satisfies read-error?.
  file,       // Satisfies file-error?.
  resource,   // A stack, heap or size limit.
};

[[noreturn]] SCM2CPP_COLD void raise_error(ErrorKind kind, std::string_view message,
                                           std::initializer_list<Value> irritants = {});
// `expected` reads like "a pair".
[[noreturn]] SCM2CPP_COLD void raise_type_error(Value value, const char* expected);
[[noreturn]] SCM2CPP_COLD void raise_index_error(Value container, Value index);
// What Heap::on_exhaustion usually is.
[[noreturn]] SCM2CPP_COLD void raise_heap_exhausted(const char* message);

inline Value expect(bool holds, Value value, const char* expected) {
  if (SCM2CPP_UNLIKELY(!holds)) raise_type_error(value, expected);
  return value;
}
inline Value expect_pair(Value value) { return expect(is_pair(value), value, "a pair"); }
inline Value expect_vector(Value value) { return expect(is_vector(value), value, "a vector"); }
inline Value expect_string(Value value) { return expect(is_string(value), value, "a string"); }
inline Value expect_symbol(Value value) { return expect(is_symbol(value), value, "a symbol"); }
inline Value expect_procedure(Value value) {
  return expect(is_procedure(value), value, "a procedure");
}
inline Value expect_bytevector(Value value) {
  return expect(has_kind(value, Kind::bytevector), value, "a bytevector");
}
inline char32_t expect_char(Value value) {
  return char_value(expect(is_char(value), value, "a character"));
}
// Checks that 0 <= index < limit.
inline std::size_t expect_index(Value container, Value index, std::size_t limit) {
  if (SCM2CPP_UNLIKELY(!is_fixnum(index) || Word(fixnum_value(index)) >= limit)) {
    raise_index_error(container, index);
  }
  return static_cast<std::size_t>(fixnum_value(index));
}

}  // namespace scm2cpp

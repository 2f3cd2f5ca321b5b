// Reading, copying and comparing strings, whether they are narrow or wide.
#pragma once

#include <algorithm>
#include <span>

#include "core/objects/strings.hpp"
#include "core/objects/utf8.hpp"
#include "primitives/support/ranges.hpp"

namespace scm2cpp {

inline Range whole_string(Value string) { return {0, length_of(string)}; }

// Calls `use` with a span of bytes or a span of char32_t, as the string is narrow or wide.
template <class Use>
SCM2CPP_INLINE auto with_characters(Value string, Range range, Use use) {
  if (SCM2CPP_LIKELY(is_narrow(string))) {
    return use(std::span(narrow_characters(string) + range.start, range.size()));
  }
  return use(std::span(wide_characters(string) + range.start, range.size()));
}

// The Latin-1 bytes of a narrow string.
inline std::string_view narrow_text(Value string, Range range) {
  return {reinterpret_cast<const char*>(narrow_characters(string)) + range.start, range.size()};
}

inline bool is_ascii_string(Value string, Range range) {
  return is_narrow(string) && is_ascii(narrow_text(string, range));
}

// The string as UTF-8, with no copy if it is ASCII. The view lasts until the next collection.
inline std::string_view utf8_view(Value string) {
  const Range all = whole_string(string);
  return is_ascii_string(string, all) ? narrow_text(string, all) : temporary_utf8(string);
}

// The caller fills in the characters, of which none is above `widest`.
inline Value allocate_string(std::size_t length, char32_t widest) {
  return widest <= max_narrow_character ? allocate_narrow_string(length)
                                        : allocate_wide_string(length);
}

// These make a string that is narrow if it can be.
[[nodiscard]] Value narrow_string_of(std::string_view latin1);
[[nodiscard]] Value string_of(std::span<const char32_t> characters);
[[nodiscard]] Value string_of_list(Value list);  // Checks for a list of characters.
[[nodiscard]] Value substring_of(Value string, Range range);

// These widen the target if they must. The source may be the same string.
void fill_characters(Value string, Range range, char32_t character);
void copy_characters(Value target, std::size_t at, Value source, Range range);

// By code points, with a result like strcmp's.
[[nodiscard]] int compare_strings(Value left, Value right);

// Most strings that differ do so in their length or at one end, and then this makes no call.
[[nodiscard]] inline bool strings_equal(Value left, Value right) {
  const std::size_t length = length_of(left);
  if (length != length_of(right)) return false;
  return length == 0 || (string_at(left, 0) == string_at(right, 0) &&
                         string_at(left, length - 1) == string_at(right, length - 1) &&
                         compare_strings(left, right) == 0);
}

}  // namespace scm2cpp

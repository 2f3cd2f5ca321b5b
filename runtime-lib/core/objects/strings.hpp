// Making strings, changing their characters, and converting them from and to UTF-8.
#pragma once

#include <bit>
#include <span>
#include <string>
#include <string_view>

#include "scm2cpp/heap.hpp"

namespace scm2cpp {

inline constexpr char32_t max_narrow_character = 0xFF;

// Short text is handled a word at a time, on little-endian processors alone.
inline constexpr bool is_little_endian = std::endian::native == std::endian::little;

// Memory for a primitive's own use, which lasts until the next collection. It is aligned for a
// word, and is no bytevector, since those may be pinned.
inline char* allocate_scratch(std::size_t bytes) {
  return reinterpret_cast<char*>(bytes_of(allocate_bytes(Kind::s8vector, bytes)));
}

// The caller fills in the characters, through narrow_characters() or wide_characters().
inline Value allocate_narrow_string(std::size_t length) {
  Value* const words = allocate_raw(2 + (length + sizeof(Value) - 1) / sizeof(Value));
  words[0] = make_header(Kind::narrow_string, length);
  words[1] = Value{};
  return tag_pointer(words, Tag::object);
}
[[nodiscard]] Value allocate_wide_string(std::size_t length);

// Makes a string wide, if it is not, and keeps its identity. A wide string need not contain a wide
// character.
void widen_string(Value string);

inline void set_string_at(Value string, std::size_t index, char32_t character) {
  if (SCM2CPP_LIKELY(is_narrow(string) && character <= max_narrow_character)) {
    narrow_characters(string)[index] = static_cast<std::uint8_t>(character);
    return;
  }
  widen_string(string);
  wide_characters(string)[index] = character;
}

// Each byte that is not part of well-formed UTF-8 becomes U+FFFD.
[[nodiscard]] Value string_from_utf8(std::string_view utf8);

[[nodiscard]] std::size_t utf8_size(Value string);
// Writes as many whole characters as fit, with no NUL after them, and returns the bytes written.
std::size_t copy_as_utf8(Value string, std::span<char> buffer);
// A copy in the Scheme heap, followed by a NUL. It has no destructor, so a primitive may hold it
// while it raises. It lasts until the next collection.
[[nodiscard]] std::string_view temporary_utf8(Value string);

[[nodiscard]] inline std::string string_to_utf8(Value string) {
  std::string text(utf8_size(string), '\0');
  copy_as_utf8(string, text);
  return text;
}

}  // namespace scm2cpp

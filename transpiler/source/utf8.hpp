// One character of UTF-8 at a time.
#pragma once

#include <unistr.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace scm2cpp::source {

inline constexpr char32_t replacement_character = 0xFFFD;

constexpr bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
constexpr bool is_continuation_byte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}
constexpr bool is_scalar_value(std::uint64_t code) {
  return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

inline const std::uint8_t* utf8_units(std::string_view text) {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

struct Utf8Character {
  char32_t code;
  std::size_t size;
  bool is_valid;  // If not, this is one byte, and stands for the replacement character.
};

// The text is not empty.
inline Utf8Character first_character(std::string_view text) {
  if (is_ascii(text.front())) return {static_cast<char32_t>(text.front()), 1, true};
  ucs4_t code = 0;
  const int size = u8_mbtoucr(&code, utf8_units(text), text.size());
  if (size <= 0) return {replacement_character, 1, false};
  return {code, static_cast<std::size_t>(size), true};
}

inline void append_utf8(std::string& text, char32_t code) {
  std::uint8_t units[4];
  const int size = u8_uctomb(units, code, sizeof units);
  if (size > 0) text.append(units, units + size);
}

}  // namespace scm2cpp::source

// Checking UTF-8, and converting single characters.
#pragma once

#include <cstdint>
#include <string_view>

namespace scm2cpp {

inline constexpr bool is_continuation_byte(char byte) { return (byte & 0xC0) == 0x80; }

// The bytes in a sequence that starts with this one. One if it can start none.
inline constexpr std::size_t sequence_size(char lead) {
  const auto byte = static_cast<unsigned char>(lead);
  if (byte < 0xC2 || byte > 0xF4) return 1;
  return byte < 0xE0 ? 2 : (byte < 0xF0 ? 3 : 4);
}

// The text starts with a whole sequence.
inline constexpr char32_t first_character(std::string_view utf8) {
  const std::size_t size = sequence_size(utf8[0]);
  char32_t code = static_cast<unsigned char>(utf8[0]);
  if (size > 1) code &= 0x7FU >> size;
  for (std::size_t i = 1; i < size; ++i) code = code << 6 | (utf8[i] & 0x3F);
  return code;
}

inline constexpr bool is_scalar_value(std::int64_t code) {
  return (code >= 0 && code < 0xD800) || (code > 0xDFFF && code <= 0x10FFFF);
}

inline constexpr std::size_t encoded_size(char32_t code) {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

// Writes encoded_size() bytes.
inline void encode_character(char32_t code, char* bytes) {
  const std::size_t size = encoded_size(code);
  for (std::size_t i = size - 1; i > 0; --i, code >>= 6) {
    bytes[i] = static_cast<char>(0x80 | (code & 0x3F));
  }
  bytes[0] = static_cast<char>(size == 1 ? code : (0xF00U >> size) | code);
}

// Whether the bytes, of which there is at least one, start with a well-formed sequence.
inline constexpr bool starts_with_character(std::string_view bytes) {
  const std::size_t size = sequence_size(bytes[0]);
  if (size == 1) return (bytes[0] & 0x80) == 0;
  for (std::size_t i = 1; i < size; ++i) {
    if (i == bytes.size() || !is_continuation_byte(bytes[i])) return false;
  }
  const char32_t code = first_character(bytes);
  return is_scalar_value(code) && encoded_size(code) == size;
}

// The number of bytes at the start that are ASCII, and that are whole UTF-8 characters.
[[nodiscard]] std::size_t ascii_prefix(std::string_view bytes);
[[nodiscard]] std::size_t valid_utf8_prefix(std::string_view bytes);

[[nodiscard]] inline bool is_ascii(std::string_view bytes) {
  return ascii_prefix(bytes) == bytes.size();
}

}  // namespace scm2cpp

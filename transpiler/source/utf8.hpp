// One character at a time of text that may not be valid UTF-8.
#pragma once

#include <string>
#include <string_view>

#include "core/objects/utf8.hpp"

namespace scm2cpp::source {

inline constexpr char32_t replacement_character = 0xFFFD;

struct Utf8Character {
  char32_t code;
  std::size_t size;
  bool is_valid;  // If not, this is one byte, and stands for the replacement character.
};

// The text is not empty.
inline Utf8Character leading_character(std::string_view text) {
  const std::string_view sequence = text.substr(0, sequence_size(text.front()));
  if (valid_utf8_prefix(sequence) == 0) return {replacement_character, 1, false};
  return {first_character(sequence), sequence.size(), true};
}

inline void append_utf8(std::string& text, char32_t code) {
  const std::size_t start = text.size();
  text.resize(start + encoded_size(code));
  encode_character(code, &text[start]);
}

}  // namespace scm2cpp::source

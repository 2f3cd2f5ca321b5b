#include "primitives/text/utf8.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace scm2cpp {
namespace {

constexpr std::size_t encoded_size(char32_t code) {
  return 1 + (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
}

// For bytes of which the first is not ASCII.
bool starts_with_character(std::string_view bytes) {
  const std::size_t size = sequence_size(bytes[0]);
  if (size == 1 || size > bytes.size()) return false;
  if (!std::all_of(bytes.begin() + 1, bytes.begin() + size, is_continuation_byte)) return false;
  const char32_t code = first_character(bytes);
  return is_scalar_value(code) && encoded_size(code) == size;
}

template <std::size_t Words>
bool is_ascii_block(const char* bytes) {
  std::array<std::uint64_t, Words> words;
  std::memcpy(words.data(), bytes, sizeof words);
  std::uint64_t all = 0;
#pragma GCC unroll 4
  for (const std::uint64_t word : words) all |= word;
  return (all & 0x8080808080808080) == 0;
}

}  // namespace

std::size_t ascii_prefix(std::string_view bytes) {
  std::size_t size = 0;
  while (size + 32 <= bytes.size() && is_ascii_block<4>(&bytes[size])) size += 32;
  while (size + 8 <= bytes.size() && is_ascii_block<1>(&bytes[size])) size += 8;
  while (size < bytes.size() && (bytes[size] & 0x80) == 0) ++size;
  return size;
}

std::size_t valid_utf8_prefix(std::string_view bytes) {
  std::string_view rest = bytes;
  while (!rest.empty()) {
    if ((rest[0] & 0x80) == 0) {
      rest.remove_prefix(ascii_prefix(rest));
    } else if (starts_with_character(rest)) {
      rest.remove_prefix(sequence_size(rest[0]));
    } else {
      break;
    }
  }
  return bytes.size() - rest.size();
}

std::string_view encode_character(char32_t code, std::array<char, 4>& buffer) {
  const std::size_t size = encoded_size(code);
  for (std::size_t i = size - 1; i > 0; --i, code >>= 6) {
    buffer[i] = static_cast<char>(0x80 | (code & 0x3F));
  }
  buffer[0] = static_cast<char>(size == 1 ? code : (0xF00U >> size) | code);
  return {buffer.data(), size};
}

}  // namespace scm2cpp

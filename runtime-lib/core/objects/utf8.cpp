#include "core/objects/utf8.hpp"

#include <array>
#include <cstdint>
#include <cstring>

namespace scm2cpp {
namespace {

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

}  // namespace scm2cpp

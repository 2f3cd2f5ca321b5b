#include "core/strings.hpp"

#include <algorithm>
#include <bit>

#include "core/tracing.hpp"

namespace scm2cpp {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

// Removes one character from the front of the text, which is not empty.
char32_t take_character(std::string_view& utf8) {
  const auto lead = static_cast<std::uint8_t>(utf8.front());
  utf8.remove_prefix(1);
  if (lead < 0x80) return lead;
  const std::size_t more = std::countl_one(lead) - 1;
  if (more < 1 || more > 3 || more > utf8.size()) return replacement_character;
  char32_t code = lead & (0x3F >> more);
  for (std::size_t index = 0; index < more; ++index) {
    const auto byte = static_cast<std::uint8_t>(utf8[index]);
    if ((byte & 0xC0) != 0x80) return replacement_character;
    code = code << 6 | (byte & 0x3F);
  }
  constexpr char32_t least[] = {0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < least[more] || code > 0x10FFFF || is_surrogate) return replacement_character;
  utf8.remove_prefix(more);
  return code;
}

std::size_t encoded_size(char32_t code) {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

void encode_character(char32_t code, std::span<char> bytes) {
  for (std::size_t index = bytes.size() - 1; index > 0; --index, code >>= 6) {
    bytes[index] = static_cast<char>(0x80 | (code & 0x3F));
  }
  bytes[0] = static_cast<char>(bytes.size() == 1 ? code : 0xF00 >> bytes.size() | code);
}

Value allocate_wide_characters(std::size_t length) {
  // No length that passes this can be allocated, and none that fails it can wrap round.
  const std::size_t capped = std::min(length, SIZE_MAX / 2 / sizeof(char32_t));
  return allocate_bytes(Kind::u32vector, capped * sizeof(char32_t));
}

}  // namespace

Value allocate_wide_string(std::size_t length) {
  const Value characters = allocate_wide_characters(length);
  Value* const words = allocate(2);
  words[0] = make_header(Kind::wide_string, length);
  words[1] = characters;
  return tag_pointer(words, Tag::object);
}

void widen_string(Value string) {
  if (!is_narrow(string)) return;
  const std::size_t length = length_of(string);
  const Value characters = allocate_wide_characters(length);
  std::copy_n(narrow_characters(string), length, reinterpret_cast<char32_t*>(bytes_of(characters)));
  std::fill_n(fields_of(string) + 1, words_for_bytes(length), Value{});
  header_of(string) = make_header(Kind::wide_string, length);
  store(fields_of(string)[0], characters);
}

Value string_from_utf8(std::string_view utf8) {
  std::uint8_t all_bytes = 0;
  for (const char byte : utf8) all_bytes |= static_cast<std::uint8_t>(byte);
  if (all_bytes < 0x80) {
    const Value string = allocate_narrow_string(utf8.size());
    std::copy(utf8.begin(), utf8.end(), reinterpret_cast<char*>(narrow_characters(string)));
    return string;
  }
  std::size_t length = 0;
  char32_t widest = 0;
  for (std::string_view rest = utf8; !rest.empty(); ++length) {
    widest = std::max(widest, take_character(rest));
  }
  const Value string = widest <= max_narrow_character ? allocate_narrow_string(length)
                                                      : allocate_wide_string(length);
  for (std::size_t index = 0; index < length; ++index) {
    set_string_at(string, index, take_character(utf8));
  }
  return string;
}

std::size_t utf8_size(Value string) {
  std::size_t size = 0;
  for (std::size_t index = 0; index < length_of(string); ++index) {
    size += encoded_size(string_at(string, index));
  }
  return size;
}

std::size_t copy_as_utf8(Value string, std::span<char> buffer) {
  std::size_t used = 0;
  for (std::size_t index = 0; index < length_of(string); ++index) {
    const char32_t code = string_at(string, index);
    const std::size_t size = encoded_size(code);
    if (size > buffer.size() - used) break;
    encode_character(code, buffer.subspan(used, size));
    used += size;
  }
  return used;
}

std::string_view temporary_utf8(Value string) {
  const std::size_t size = utf8_size(string);
  char* const text = reinterpret_cast<char*>(bytes_of(allocate_bytes(Kind::bytevector, size + 1)));
  text[copy_as_utf8(string, {text, size})] = '\0';
  return {text, size};
}

}  // namespace scm2cpp

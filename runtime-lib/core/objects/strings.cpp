#include "core/objects/strings.hpp"

#include <algorithm>
#include <cstring>

#include "core/memory/tracing.hpp"
#include "core/objects/utf8.hpp"

namespace scm2cpp {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

// Removes one character from the front of the text, which is not empty.
char32_t take_character(std::string_view& utf8) {
  const bool is_valid = starts_with_character(utf8);
  const char32_t code = is_valid ? first_character(utf8) : replacement_character;
  utf8.remove_prefix(is_valid ? sequence_size(utf8[0]) : 1);
  return code;
}

template <class Unsigned>
SCM2CPP_INLINE Word load(const char* bytes) {
  Unsigned number = 0;
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

// Up to eight bytes as a word, padded with zeros. Overlapping loads take the place of a loop.
SCM2CPP_INLINE Word word_of(std::string_view text) {
  const std::size_t size = text.size();
  if (size >= 4) {
    return load<std::uint32_t>(text.data()) | load<std::uint32_t>(&text[size - 4])
                                                  << 8 * (size - 4);
  }
  const auto byte = [&](std::size_t index) {
    return load<std::uint8_t>(&text[index]) << 8 * index;
  };
  return size == 0 ? 0 : byte(0) | byte(size / 2) | byte(size - 1);
}

// The same for the bytes after the first eight, in a text of nine to sixteen.
SCM2CPP_INLINE Word last_word_of(std::string_view text) {
  return load<Word>(&text[text.size() - sizeof(Word)]) >> 8 * (2 * sizeof(Word) - text.size());
}

Value allocate_wide_characters(std::size_t length) {
  // The cap keeps the size in bytes from overflowing. It is still far too large to be allocated.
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
  if (is_little_endian && utf8.size() <= 2 * sizeof(Word)) {
    const Word first = word_of(utf8.substr(0, sizeof(Word)));
    const Word second = utf8.size() > sizeof(Word) ? last_word_of(utf8) : 0;
    if (((first | second) & 0x8080808080808080) == 0) {
      Value* const words = allocate(4);
      words[0] = make_header(Kind::narrow_string, utf8.size());
      words[1] = Value{};
      words[2] = Value(first);
      words[3] = Value(second);
      return tag_pointer(words, Tag::object);
    }
  }
  if (is_ascii(utf8)) {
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
    encode_character(code, &buffer[used]);
    used += size;
  }
  return used;
}

std::string_view temporary_utf8(Value string) {
  const std::size_t size = utf8_size(string);
  char* const text = allocate_scratch(size + 1);
  text[copy_as_utf8(string, {text, size})] = '\0';
  return {text, size};
}

}  // namespace scm2cpp

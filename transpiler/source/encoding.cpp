#include "source/encoding.hpp"

#include <string_view>
#include <utility>

#include "source/utf8.hpp"

namespace scm2cpp::source {
namespace {

using std::string_view_literals::operator""sv;

// Collects characters as clean text.
class TextBuilder {
 public:
  void add(char32_t code) {
    const bool ends_crlf = code == '\n' && after_return_;
    after_return_ = code == '\r';
    if (!ends_crlf) append_utf8(result_.text, after_return_ ? '\n' : code);
  }

  void add_stray(char32_t value) {
    result_.stray_bytes.push_back(
        {static_cast<std::uint32_t>(result_.text.size()), static_cast<std::uint16_t>(value)});
    add(replacement_character);
  }

  DecodedText finish() { return std::move(result_); }

 private:
  DecodedText result_;
  bool after_return_ = false;
};

struct WideEncoding {
  std::string_view mark;  // As long as one code unit.
  bool is_big_endian;

  // Removes a code unit from the front of the bytes.
  char32_t take_unit(std::string_view& bytes) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < mark.size(); ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[is_big_endian ? i : mark.size() - 1 - i]);
    }
    bytes.remove_prefix(mark.size());
    return unit;
  }
};

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
constexpr WideEncoding wide_encodings[] = {
    {"\xFF\xFE\0\0"sv, false}, {"\0\0\xFE\xFF"sv, true}, {"\xFF\xFE", false}, {"\xFE\xFF", true}};

constexpr bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
constexpr bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }

DecodedText decode_wide(std::string_view bytes, const WideEncoding& encoding) {
  TextBuilder text;
  while (bytes.size() >= encoding.mark.size()) {
    char32_t code = encoding.take_unit(bytes);
    if (is_high_surrogate(code) && bytes.size() >= encoding.mark.size()) {
      std::string_view rest = bytes;
      if (const char32_t low = encoding.take_unit(rest); is_low_surrogate(low)) {
        code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
        bytes = rest;
      }
    }
    if (is_scalar_value(code)) {
      text.add(code);
    } else {
      text.add_stray(code);
    }
  }
  for (const char byte : bytes) text.add_stray(static_cast<unsigned char>(byte));
  return text.finish();
}

DecodedText decode_utf8(std::string_view bytes) {
  TextBuilder text;
  while (!bytes.empty()) {
    const Utf8Character character = leading_character(bytes);
    if (character.is_valid) {
      text.add(character.code);
    } else {
      text.add_stray(static_cast<unsigned char>(bytes.front()));
    }
    bytes.remove_prefix(character.size);
  }
  return text.finish();
}

}  // namespace

DecodedText decode(std::string bytes) {
  if (is_ascii(bytes) && bytes.find('\r') == std::string::npos) {
    return {std::move(bytes), {}};
  }
  std::string_view rest = bytes;
  for (const WideEncoding& encoding : wide_encodings) {
    if (rest.starts_with(encoding.mark)) {
      return decode_wide(rest.substr(encoding.mark.size()), encoding);
    }
  }
  constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
  if (rest.starts_with(utf8_mark)) rest.remove_prefix(utf8_mark.size());
  return decode_utf8(rest);
}

}  // namespace scm2cpp::source

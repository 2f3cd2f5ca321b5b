#include "backend/spelling.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace scm2cpp::backend {
namespace {

constexpr std::size_t max_stem_length = 48;

bool is_printable(char byte) { return byte >= ' ' && byte <= '~'; }

bool is_alphanumeric(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= '0' && byte <= '9');
}

std::string_view word_for(char punctuation) {
  switch (punctuation) {
    case '?': return "p";
    case '!': return "x";
    case '*': return "star";
    case '+': return "plus";
    case '=': return "eq";
    case '<': return "lt";
    case '>': return "to";
    default: return "";
  }
}

}  // namespace

std::string string_literal(std::string_view bytes, std::size_t line_length) {
  std::string text = "\"";
  std::size_t line_start = 0;
  for (const char byte : bytes) {
    if (text.size() - line_start > line_length) {
      text += "\"\n    \"";
      line_start = text.size();
    }
    if (byte == '\n') {
      text += "\\n";
    } else if (!is_printable(byte)) {
      // Always three digits, so that a digit after it is not taken for a fourth.
      const auto code = static_cast<unsigned char>(byte);
      text += {'\\', char('0' + (code >> 6)), char('0' + (code >> 3 & 7)), char('0' + (code & 7))};
    } else {
      // Two question marks in a row could start a trigraph.
      if (byte == '"' || byte == '\\' || (byte == '?' && text.back() == '?')) text += '\\';
      text += byte;
    }
  }
  return text + '"';
}

std::string comment_text(std::string_view text) {
  std::string safe;
  for (const char byte : text.substr(0, 2 * max_stem_length)) {
    const bool ends_trigraph = byte == '/' && safe.ends_with("??");
    safe += is_printable(byte) && byte != '\\' && !ends_trigraph ? byte : '_';
  }
  return safe;
}

std::string double_literal(double number) {
  if (!std::isfinite(number)) {
    return "double_from_bits(" + std::to_string(std::bit_cast<std::uint64_t>(number)) + "U)";
  }
  std::array<char, 32> digits{};
  std::string text(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
  if (text.find_first_of(".e") == std::string::npos) text += ".0";
  return text;
}

std::string joined(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) {
    if (&item != items.data()) text += ", ";
    text += item;
  }
  return text;
}

std::string Identifiers::fresh(std::string_view prefix, std::string_view scheme_name) {
  std::string stem(prefix);
  bool starts_word = true;
  for (const char byte : scheme_name.substr(0, max_stem_length)) {
    const std::string_view part =
        is_alphanumeric(byte) ? std::string_view(&byte, 1) : word_for(byte);
    starts_word |= !is_alphanumeric(byte);
    if (part.empty()) continue;
    if (starts_word) stem += '_';
    stem += part;
    starts_word = !is_alphanumeric(byte);
  }
  std::string name = stem;
  while (!suffixes_.emplace(name, 1).second) name = stem + "_" + std::to_string(++suffixes_[stem]);
  return name;
}

}  // namespace scm2cpp::backend

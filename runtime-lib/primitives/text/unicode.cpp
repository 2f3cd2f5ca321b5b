// The procedures of (scheme char), and SRFI 13's case mappings.
// ASCII never reaches the Unicode tables.
#include "primitives/text/unicode.hpp"
#include "core/memory/allocation_mark.hpp"

#include <unicase.h>
#include <unictype.h>

#include <utility>

#include "primitives/text/comparisons.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp {
namespace {

constexpr char32_t ascii_limit = 0x80;
// No case mapping makes more characters than this out of one.
constexpr std::size_t longest_mapping = 3;

constexpr bool is_ascii_upper(char32_t code) { return code - U'A' < 26; }
constexpr bool is_ascii_lower(char32_t code) { return code - U'a' < 26; }
constexpr char32_t ascii_upcase(char32_t code) { return is_ascii_lower(code) ? code - 32 : code; }
constexpr char32_t ascii_downcase(char32_t code) { return is_ascii_upper(code) ? code + 32 : code; }

struct Folding {
  explicit Folding(std::uint32_t code) {
    u32_casefold(&code, 1, nullptr, nullptr, characters.data(), &size);
  }

  std::array<std::uint32_t, longest_mapping> characters{};
  std::size_t size = longest_mapping;
};

// Whether the first character that is not Case_Ignorable is Cased, in Unicode's terms.
template <class Iterator>
bool leads_to_cased(Iterator next, Iterator end) {
  while (next != end && !uc_is_property_cased(*next) && uc_is_property_case_ignorable(*next))
    ++next;
  return next != end && uc_is_property_cased(*next);
}

// Unicode's Final_Sigma rule, which libunistring departs from next to an apostrophe.
void downcase_sigmas(std::span<char32_t> text) {
  for (auto next = text.begin(); next != text.end(); ++next) {
    if (*next != U'Σ') continue;
    const bool ends_word = leads_to_cased(std::reverse_iterator(next), text.rend()) &&
                           !leads_to_cased(next + 1, text.end());
    *next = ends_word ? U'ς' : U'σ';
  }
}

using FullMapping = decltype(&u32_toupper);

Value map_case_fully(Value string, Range range, FullMapping mapping) {
  const Value source = allocate_wide_string(range.size());
  copy_characters(source, 0, string, range);
  if (mapping == u32_tolower) downcase_sigmas({wide_characters(source), range.size()});
  // Given a buffer that is large enough, libunistring allocates nothing and so cannot fail.
  std::size_t length = longest_mapping * range.size();
  char32_t* const mapped = wide_characters(allocate_wide_string(length));
  mapping(reinterpret_cast<const std::uint32_t*>(wide_characters(source)), range.size(), nullptr,
          nullptr, reinterpret_cast<std::uint32_t*>(mapped), &length);
  return string_of({mapped, length});
}

template <char32_t (*AsciiMapping)(char32_t)>
Value map_case(Value string, Range range, FullMapping mapping) {
  if (range.size() > 0 && !is_ascii_string(string, range)) {
    return map_case_fully(string, range, mapping);
  }
  const Value result = allocate_narrow_string(range.size());
  const std::uint8_t* const source = narrow_characters(string) + range.start;
  std::transform(source, source + range.size(), narrow_characters(result), AsciiMapping);
  return result;
}

int compare_folded_characters(Value left, Value right) {
  return static_cast<int>(fold_character(char_value(left))) -
         static_cast<int>(fold_character(char_value(right)));
}

int compare_folded_strings(Value left, Value right) {
  const std::size_t shared = std::min(length_of(left), length_of(right));
  for (std::size_t i = 0; i < shared; ++i) {
    const char32_t first = ascii_downcase(string_at(left, i));
    const char32_t second = ascii_downcase(string_at(right, i));
    if (first == second) continue;
    if ((first | second) < ascii_limit) return first < second ? -1 : 1;
    const AllocationMark mark;
    const int order = compare_strings(fold_string(left, {i, length_of(left)}),
                                      fold_string(right, {i, length_of(right)}));
    mark.free_all_since();
    return order;
  }
  return static_cast<int>(length_of(left) > shared) - static_cast<int>(length_of(right) > shared);
}

// `mapping` takes each character in turn.
template <class Mapping>
Value map_in_place(Value string, Range range, Mapping mapping) {
  for (std::size_t i = range.start; i < range.end; ++i) {
    set_string_at(string, i, mapping(string_at(string, i)));
  }
  return void_value;
}

Value titlecase_in_place(Value string, Range range) {
  return map_in_place(string, range, [follows_cased = false](char32_t code) mutable {
    return std::exchange(follows_cased, uc_is_property_cased(code)) ? downcase_character(code)
                                                                    : uc_totitle(code);
  });
}

// Negative if the character is not a decimal digit.
int decimal_value(char32_t code) {
  if (code >= ascii_limit) return uc_decimal_value(code);
  return code - U'0' < 10 ? static_cast<int>(code - U'0') : -1;
}

}  // namespace

char32_t upcase_character(char32_t character) {
  return character < ascii_limit ? ascii_upcase(character) : uc_toupper(character);
}

char32_t downcase_character(char32_t character) {
  return character < ascii_limit ? ascii_downcase(character) : uc_tolower(character);
}

// libunistring has only the full folding. Where that is longer than one character, the simple
// folding is the lower case if the two fold alike, and otherwise the character itself.
char32_t fold_character(char32_t character) {
  if (character < ascii_limit) return ascii_downcase(character);
  const Folding full(character);
  if (full.size == 1) return full.characters[0];
  const char32_t lower = uc_tolower(character);
  return Folding(lower).characters == full.characters ? lower : character;
}

Value fold_string(Value string, Range range) {
  return map_case<ascii_downcase>(string, range, u32_casefold);
}

namespace primitives {

Value char_alphabetic_p(Value character) {
  const char32_t code = expect_char(character);
  return make_boolean(code < ascii_limit ? is_ascii_lower(code | 32)
                                         : uc_is_property_alphabetic(code));
}

Value char_numeric_p(Value character) {
  return make_boolean(decimal_value(expect_char(character)) >= 0);
}

Value char_whitespace_p(Value character) {
  const char32_t code = expect_char(character);
  return make_boolean(code < ascii_limit ? code == U' ' || (code >= U'\t' && code <= U'\r')
                                         : uc_is_property_white_space(code));
}

Value char_upper_case_p(Value character) {
  const char32_t code = expect_char(character);
  return make_boolean(code < ascii_limit ? is_ascii_upper(code) : uc_is_property_uppercase(code));
}

Value char_lower_case_p(Value character) {
  const char32_t code = expect_char(character);
  return make_boolean(code < ascii_limit ? is_ascii_lower(code) : uc_is_property_lowercase(code));
}

Value digit_value(Value character) {
  const int value = decimal_value(expect_char(character));
  return value < 0 ? false_value : make_fixnum(value);
}

Value char_upcase(Value value) { return make_char(upcase_character(expect_char(value))); }
Value char_downcase(Value value) { return make_char(downcase_character(expect_char(value))); }
Value char_foldcase(Value value) { return make_char(fold_character(expect_char(value))); }

SCM2CPP_DEFINE_COMPARISONS(folded_chars, expect_char, compare_folded_characters)
SCM2CPP_DEFINE_COMPARISONS(folded_strings, expect_string, compare_folded_strings)

Value string_upcase(Value string, Value start, Value end) {
  return map_case<ascii_upcase>(string, expect_string_range(string, start, end), u32_toupper);
}

Value string_downcase(Value string, Value start, Value end) {
  return map_case<ascii_downcase>(string, expect_string_range(string, start, end), u32_tolower);
}

Value string_foldcase(Value string) {
  return fold_string(string, whole_string(expect_string(string)));
}

Value string_titlecase(Value string, Value start, Value end) {
  const Value copy = substring_of(string, expect_string_range(string, start, end));
  titlecase_in_place(copy, whole_string(copy));
  return copy;
}

Value string_titlecase_in_place(Value string, Value start, Value end) {
  return titlecase_in_place(string, expect_string_range(string, start, end));
}

Value string_upcase_in_place(Value string, Value start, Value end) {
  return map_in_place(string, expect_string_range(string, start, end), upcase_character);
}

Value string_downcase_in_place(Value string, Value start, Value end) {
  return map_in_place(string, expect_string_range(string, start, end), downcase_character);
}

}  // namespace primitives
}  // namespace scm2cpp

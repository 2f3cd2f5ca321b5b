// SRFI 13's first-order procedures that cut, join and rearrange strings.
#include "core/objects/symbols.hpp"
#include "primitives/support/lists.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp::primitives {
namespace {

// Fills a new string from left to right. The string is widened if and when it must be.
class StringAssembler {
 public:
  explicit StringAssembler(std::size_t length) : string_(allocate_narrow_string(length)) {}

  void add(Value source, Range range) {
    copy_characters(string_, filled_, source, range);
    filled_ += range.size();
  }
  void add(Value source) { add(source, whole_string(source)); }
  void repeat(char32_t character, std::size_t count) {
    fill_characters(string_, {filled_, filled_ + count}, character);
    filled_ += count;
  }
  [[nodiscard]] Value result() const { return string_; }

 private:
  Value string_;
  std::size_t filled_ = 0;
};

std::size_t expect_character_count(Value string, Value count) {
  return expect_index(string, count, length_of(expect_string(string)) + 1);
}

std::size_t total_length(Value strings) {
  std::size_t length = 0;
  for_each_element(strings, [&](Value string) { length += length_of(expect_string(string)); });
  return length;
}

void reverse_characters(Value string, Range range) {
  with_characters(string, range, [](auto all) { std::reverse(all.begin(), all.end()); });
}

enum class Side : std::uint8_t { left, right };

Value pad_string(Side side, Value string, Value size, Value fill, Value start, Value end) {
  const Range range = expect_string_range(string, start, end);
  const std::size_t length = expect_size(size);
  const char32_t character = fill == absent ? U' ' : expect_char(fill);
  const std::size_t kept = std::min(length, range.size());
  StringAssembler padded(length);
  if (side == Side::right) padded.add(string, {range.start, range.start + kept});
  padded.repeat(character, length - kept);
  if (side == Side::left) padded.add(string, {range.end - kept, range.end});
  return padded.result();
}

}  // namespace

Value string_null_p(Value string) { return make_boolean(length_of(expect_string(string)) == 0); }

Value string_take(Value string, Value count) {
  return substring_of(string, {0, expect_character_count(string, count)});
}

Value string_drop(Value string, Value count) {
  return substring_of(string, {expect_character_count(string, count), length_of(string)});
}

Value string_take_right(Value string, Value count) {
  const std::size_t taken = expect_character_count(string, count);
  return substring_of(string, {length_of(string) - taken, length_of(string)});
}

Value string_drop_right(Value string, Value count) {
  const std::size_t dropped = expect_character_count(string, count);
  return substring_of(string, {0, length_of(string) - dropped});
}

Value string_pad(Value string, Value size, Value fill, Value start, Value end) {
  return pad_string(Side::left, string, size, fill, start, end);
}

Value string_pad_right(Value string, Value size, Value fill, Value start, Value end) {
  return pad_string(Side::right, string, size, fill, start, end);
}

Value string_reverse(Value string, Value start, Value end) {
  const Value copy = substring_of(string, expect_string_range(string, start, end));
  reverse_characters(copy, whole_string(copy));
  return copy;
}

Value string_reverse_in_place(Value string, Value start, Value end) {
  reverse_characters(string, expect_string_range(string, start, end));
  return void_value;
}

Value reverse_list_to_string(Value characters) {
  const Value string = string_of_list(characters);
  reverse_characters(string, whole_string(string));
  return string;
}

Value string_concatenate(Value strings) {
  StringAssembler result(total_length(strings));
  for_each_element(strings, [&](Value string) { result.add(string); });
  return result.result();
}

Value string_concatenate_reverse(Value strings, Value last, Value end) {
  if (last == absent) last = allocate_narrow_string(0);
  const Range range = expect_string_range(last, absent, end);
  std::size_t at = total_length(strings);
  const Value result = allocate_narrow_string(at + range.size());
  copy_characters(result, at, last, range);
  for_each_element(strings, [&](Value string) {
    at -= length_of(string);
    copy_characters(result, at, string, whole_string(string));
  });
  return result;
}

Value string_join(Value strings, Value delimiter, Value grammar) {
  delimiter = delimiter == absent ? narrow_string_of(" ") : expect_string(delimiter);
  const std::string_view style = grammar == absent ? "infix" : symbol_name(expect_symbol(grammar));
  const bool is_infix = style == "infix" || style == "strict-infix";
  expect(is_infix || style == "prefix" || style == "suffix", grammar,
         "infix, strict-infix, prefix or suffix");
  expect(style != "strict-infix" || strings != empty_list, strings, "at least one string");
  const std::size_t delimiters = expect_list(strings) - (is_infix && is_pair(strings) ? 1 : 0);
  StringAssembler result(total_length(strings) + delimiters * length_of(delimiter));
  const bool is_suffix = style == "suffix";
  bool delimiter_is_due = style == "prefix";
  for_each_element(strings, [&](Value string) {
    if (delimiter_is_due) result.add(delimiter);
    result.add(string);
    delimiter_is_due = true;
  });
  if (is_suffix && is_pair(strings)) result.add(delimiter);
  return result.result();
}

Value string_replace(Value string, Value insertion, Value start1, Value end1, Value start2,
                     Value end2) {
  const Range removed = expect_string_range(string, start1, end1);
  const Range inserted = expect_string_range(insertion, start2, end2);
  StringAssembler result(length_of(string) - removed.size() + inserted.size());
  result.add(string, {0, removed.start});
  result.add(insertion, inserted);
  result.add(string, {removed.end, length_of(string)});
  return result.result();
}

Value cycle_string(Value string, Value first, Value size) {
  const std::size_t period = length_of(expect_string(string));
  std::size_t next = expect_index(string, first, period);
  std::size_t remaining = expect_size(size);
  StringAssembler result(remaining);
  for (; remaining > 0; next = 0) {
    const std::size_t count = std::min(remaining, period - next);
    result.add(string, {next, next + count});
    remaining -= count;
  }
  return result.result();
}

}  // namespace scm2cpp::primitives

// The procedures on strings that need no Unicode tables.
#include "primitives/text/strings.hpp"

#include <climits>
#include <cstring>

#include "primitives/support/lists.hpp"
#include "primitives/text/comparisons.hpp"

namespace scm2cpp {
namespace {

// The result is above max_narrow_character if and only if one of the characters is.
char32_t width_of(std::span<const char32_t> characters) {
  char32_t all = 0;
  for (const char32_t character : characters) all |= character;
  return all;
}

Value string_of_values(Arguments characters) {
  char32_t width = 0;
  for (const Value character : characters) width |= expect_char(character);
  const Value string = allocate_string(characters.size(), width);
  with_characters(string, whole_string(string), [&](auto target) {
    std::transform(characters.begin(), characters.end(), target.begin(),
                   [](Value character) { return char_value(character); });
  });
  return string;
}

Word word_at(Value narrow_string, std::size_t index) {
  Word word = 0;
  std::memcpy(&word, narrow_characters(narrow_string) + index, sizeof word);
  return word;
}

int compare_lengths(Value left, Value right) {
  return int{length_of(left) > length_of(right)} - int{length_of(left) < length_of(right)};
}

[[gnu::noinline]] int compare_any_strings(Value left, Value right, std::size_t shared) {
  if (is_narrow(left) && is_narrow(right)) {
    return narrow_text(left, whole_string(left)).compare(narrow_text(right, whole_string(right)));
  }
  for (std::size_t i = 0; i < shared; ++i) {
    const int order = static_cast<int>(string_at(left, i)) - static_cast<int>(string_at(right, i));
    if (order != 0) return order;
  }
  return compare_lengths(left, right);
}

}  // namespace

Value narrow_string_of(std::string_view latin1) {
  const Value string = allocate_narrow_string(latin1.size());
  latin1.copy(reinterpret_cast<char*>(narrow_characters(string)), latin1.size());
  return string;
}

Value string_of(std::span<const char32_t> characters) {
  const Value string = allocate_string(characters.size(), width_of(characters));
  with_characters(string, whole_string(string), [&](auto target) {
    std::copy_n(characters.data(), characters.size(), target.data());
  });
  return string;
}

Value string_of_list(Value list) {
  std::size_t length = 0;
  char32_t width = 0;
  for_each_element(list, [&](Value character) {
    width |= expect_char(character);
    ++length;
  });
  const Value string = allocate_string(length, width);
  with_characters(string, {0, length}, [&](auto characters) {
    for (auto& character : characters) {
      character = char_value(car_of(list));
      list = cdr_of(list);
    }
  });
  return string;
}

Value substring_of(Value string, Range range) {
  if (is_narrow(string)) return narrow_string_of(narrow_text(string, range));
  return string_of({wide_characters(string) + range.start, range.size()});
}

void copy_characters(Value target, std::size_t at, Value source, Range range) {
  if (is_narrow(target) && !is_narrow(source) &&
      width_of({wide_characters(source) + range.start, range.size()}) > max_narrow_character) {
    widen_string(target);
  }
  with_characters(source, range, [&](auto from) {
    with_characters(target, {at, at + range.size()}, [&](auto to) {
      if constexpr (sizeof(from[0]) == sizeof(to[0])) {
        std::memmove(to.data(), from.data(), from.size_bytes());
      } else {
        std::copy_n(from.data(), from.size(), to.data());
      }
    });
  });
}

void fill_characters(Value string, Range range, char32_t character) {
  if (character > max_narrow_character) widen_string(string);
  with_characters(string, range, [character](auto target) {
    using Character = typename decltype(target)::value_type;
    std::fill_n(target.data(), target.size(), static_cast<Character>(character));
  });
}

// Narrow strings start on a word and are padded to one, so short ones are compared a word at a
// time.
int compare_strings(Value left, Value right) {
  constexpr std::size_t longest_short_string = 4 * sizeof(Word);
  const std::size_t shared = std::min(length_of(left), length_of(right));
  if (!is_little_endian || shared > longest_short_string || !is_narrow(left) || !is_narrow(right)) {
    return compare_any_strings(left, right, shared);
  }
  for (std::size_t start = 0; start < shared; start += sizeof(Word)) {
    const Word difference = word_at(left, start) ^ word_at(right, start);
    if (difference == 0) continue;
    const std::size_t index = start + std::countr_zero(difference) / CHAR_BIT;
    if (index < shared) return narrow_characters(left)[index] - narrow_characters(right)[index];
  }
  return compare_lengths(left, right);
}

namespace primitives {

Value string_p(Value value) { return make_boolean(is_string(value)); }
Value string(Arguments characters) { return string_of_values(characters); }
Value string_length(Value string) { return make_size(length_of(expect_string(string))); }

Value filled_string(Value size, Value fill) {
  const std::size_t length = expect_size(size);
  const char32_t character = fill == absent ? U' ' : expect_char(fill);
  const Value string = allocate_string(length, character);
  fill_characters(string, {0, length}, character);
  return string;
}

Value string_ref(Value string, Value index) {
  const std::size_t position = expect_index(string, index, length_of(expect_string(string)));
  return make_char(string_at(string, position));
}

Value string_set(Value string, Value index, Value character) {
  const std::size_t position = expect_index(string, index, length_of(expect_string(string)));
  set_string_at(string, position, expect_char(character));
  return void_value;
}

SCM2CPP_DEFINE_COMPARISONS(strings, expect_string, compare_strings)

Value string_copy(Value string, Value start, Value end) {
  return substring_of(string, expect_string_range(string, start, end));
}

Value substring(Value string, Value start, Value end) { return string_copy(string, start, end); }

Value string_append(Arguments parts) {
  std::size_t length = 0;
  bool all_narrow = true;
  for (const Value part : parts) {
    length += length_of(expect_string(part));
    all_narrow &= is_narrow(part);
  }
  const Value result = all_narrow ? allocate_narrow_string(length) : allocate_wide_string(length);
  std::size_t at = 0;
  for (const Value part : parts) {
    if (all_narrow) {
      std::memcpy(narrow_characters(result) + at, narrow_characters(part), length_of(part));
    } else {
      copy_characters(result, at, part, whole_string(part));
    }
    at += length_of(part);
  }
  return result;
}

Value string_copy_into(Value target, Value at, Value source, Value start, Value end) {
  const std::size_t length = length_of(expect_string(target));
  const Range range = expect_string_range(source, start, end);
  copy_characters(target, expect_room(target, length, at, range.size()), source, range);
  return void_value;
}

Value string_fill(Value string, Value fill, Value start, Value end) {
  const Range range = expect_string_range(string, start, end);
  fill_characters(string, range, expect_char(fill));
  return void_value;
}

Value string_to_list(Value string, Value start, Value end) {
  return with_characters(string, expect_string_range(string, start, end), [](auto characters) {
    return make_list(0, characters.size(),
                     [&](std::size_t index) { return make_char(characters[index]); });
  });
}

Value list_to_string(Value list) { return string_of_list(list); }

Value string_to_vector(Value string, Value start, Value end) {
  return with_characters(string, expect_string_range(string, start, end), [](auto characters) {
    const Value vector = allocate_vector(characters.size());
    std::transform(characters.begin(), characters.end(), vector_items(vector),
                   [](char32_t code) { return make_char(code); });
    return vector;
  });
}

Value vector_to_string(Value vector, Value start, Value end) {
  const Range range = expect_vector_range(vector, start, end);
  return string_of_values({vector_items(vector) + range.start, range.size()});
}

}  // namespace primitives
}  // namespace scm2cpp

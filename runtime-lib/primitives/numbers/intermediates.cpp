#include "primitives/numbers/intermediates.hpp"

#include <iterator>

#include "core/memory/tracing.hpp"
#include "primitives/support/scratch.hpp"

namespace scm2cpp {

// A number waits here, outside the heap, while what was allocated round it is freed.
struct SavedNumber {
  ScratchStack<Value> words;
};

namespace {

bool has_two_parts(Value header) {
  return header_kind(header) == Kind::ratio || header_kind(header) == Kind::complex;
}

std::size_t words_in_number(Value number) {
  if (!is_object(number)) return 0;
  const std::size_t own = object_words(header_of(number));
  if (!has_two_parts(header_of(number))) return own;
  return own + words_in_number(fields_of(number)[0]) + words_in_number(fields_of(number)[1]);
}

// Pushes the contents, then the header, then the value itself, which says whether there are any.
void save_number(ScratchStack<Value>& words, Value number) {
  if (is_object(number)) {
    const Value header = header_of(number);
    for (std::size_t index = object_words(header) - 1; index-- > 0;) {
      const Value field = fields_of(number)[index];
      has_two_parts(header) ? save_number(words, field) : words.push(field);
    }
    words.push(header);
  }
  words.push(number);
}

Value restore_number(ScratchStack<Value>& words) {
  const Value former = words.pop();
  if (!is_object(former)) return former;
  const Value header = words.pop();
  const std::size_t size = object_words(header);
  Value* const object = allocate(size);
  object[0] = header;
  for (std::size_t index = 1; index < size; ++index) {
    object[index] = has_two_parts(header) ? restore_number(words) : words.pop();
  }
  return tag_pointer(object, Tag::object);
}

}  // namespace

Value Intermediates::drop_slowly(Value number) {
  drop_slowly({&number});
  return number;
}

// It waits until there is far more to free than to copy.
void Intermediates::drop_slowly(std::initializer_list<Value*> numbers) {
  std::size_t least_words = 16 * kilobyte;
  for (const Value* const number : numbers) least_words += 8 * words_in_number(*number);
  if (mark_.words_since() < least_words) return;
  ScratchStack<Value>& words = runtime().saved_number->words;
  words.reset();
  for (const Value* const number : numbers) save_number(words, *number);
  mark_.free_all_since();
  for (auto number = std::rbegin(numbers); number != std::rend(numbers); ++number) {
    **number = restore_number(words);
  }
  words.reset();
}

}  // namespace scm2cpp

// The checks on sizes, and on the optional `start` and `end` of the procedures on sequences.
#pragma once

#include "core/control/errors.hpp"

namespace scm2cpp {

struct Range {
  std::size_t start;
  std::size_t end;

  [[nodiscard]] std::size_t size() const { return end - start; }
};

[[noreturn]] SCM2CPP_COLD void raise_size_error(Value size);
[[noreturn]] SCM2CPP_COLD void raise_reversed_range_error(Range range);
[[noreturn]] SCM2CPP_COLD void raise_no_room_error(std::size_t count, std::size_t room);

// The number of elements to make.
inline std::size_t expect_size(Value size) {
  if (SCM2CPP_UNLIKELY(!is_fixnum(size) || fixnum_value(size) < 0)) raise_size_error(size);
  return static_cast<std::size_t>(fixnum_value(size));
}

// Checks that 0 <= start <= end <= size. Either may be absent.
inline Range expect_range(Value container, std::size_t size, Value start, Value end) {
  const Range range{start == absent ? 0 : expect_index(container, start, size + 1),
                    end == absent ? size : expect_index(container, end, size + 1)};
  if (SCM2CPP_UNLIKELY(range.start > range.end)) raise_reversed_range_error(range);
  return range;
}

// Checks that `count` elements fit in the container from index `at` on, and returns that index.
inline std::size_t expect_room(Value container, std::size_t size, Value at, std::size_t count) {
  const std::size_t index = expect_index(container, at, size + 1);
  if (SCM2CPP_UNLIKELY(count > size - index)) raise_no_room_error(count, size - index);
  return index;
}

// These three check the container's type too.
inline Range expect_vector_range(Value vector, Value start, Value end) {
  return expect_range(vector, vector_size(expect_vector(vector)), start, end);
}
inline Range expect_string_range(Value string, Value start, Value end) {
  return expect_range(string, length_of(expect_string(string)), start, end);
}
inline Range expect_bytevector_range(Value bytevector, Value start, Value end) {
  return expect_range(bytevector, length_of(expect_bytevector(bytevector)), start, end);
}

inline std::uint8_t expect_byte(Value value) {
  expect(is_fixnum(value) && Word(fixnum_value(value)) <= 0xFF, value, "a byte");
  return static_cast<std::uint8_t>(fixnum_value(value));
}

inline Value make_size(std::size_t size) { return make_fixnum(static_cast<std::int64_t>(size)); }

}  // namespace scm2cpp

// Bytevectors, and their conversion from and to strings.
#include <algorithm>
#include <cstring>

#include "core/objects/strings.hpp"
#include "primitives/support/ranges.hpp"
#include "primitives/text/strings.hpp"
#include "primitives/vectors/bytevectors.hpp"

namespace scm2cpp {

std::string_view expect_bytes(Value bytevector, Value start, Value end) {
  const Range range = expect_bytevector_range(bytevector, start, end);
  return {reinterpret_cast<const char*>(bytes_of(bytevector)) + range.start, range.size()};
}

Value bytevector_of(std::string_view bytes) {
  const Value bytevector = allocate_bytes(Kind::bytevector, bytes.size());
  bytes.copy(reinterpret_cast<char*>(bytes_of(bytevector)), bytes.size());
  return bytevector;
}

namespace primitives {
namespace {

std::uint8_t& byte_at(Value bytevector, Value index) {
  const std::size_t size = length_of(expect_bytevector(bytevector));
  return bytes_of(bytevector)[expect_index(bytevector, index, size)];
}

}  // namespace

Value bytevector_p(Value value) { return make_boolean(has_kind(value, Kind::bytevector)); }
Value bytevector_length(Value value) { return make_size(length_of(expect_bytevector(value))); }

Value bytevector(Arguments bytes) {
  const Value result = allocate_bytes(Kind::bytevector, bytes.size());
  std::transform(bytes.begin(), bytes.end(), bytes_of(result), expect_byte);
  return result;
}

Value filled_bytevector(Value size, Value fill) {
  const std::size_t count = expect_size(size);
  const std::uint8_t byte = fill == absent ? 0 : expect_byte(fill);
  const Value result = allocate_bytes(Kind::bytevector, count);
  std::memset(bytes_of(result), byte, count);
  return result;
}

Value bytevector_u8_ref(Value bytevector, Value index) {
  return make_fixnum(byte_at(bytevector, index));
}

Value bytevector_u8_set(Value bytevector, Value index, Value byte) {
  std::uint8_t& element = byte_at(bytevector, index);
  element = expect_byte(byte);
  return void_value;
}

Value bytevector_copy(Value bytevector, Value start, Value end) {
  return bytevector_of(expect_bytes(bytevector, start, end));
}

Value bytevector_copy_into(Value target, Value at, Value source, Value start, Value end) {
  const std::size_t size = length_of(expect_bytevector(target));
  const std::string_view bytes = expect_bytes(source, start, end);
  const std::size_t index = expect_room(target, size, at, bytes.size());
  std::memmove(bytes_of(target) + index, bytes.data(), bytes.size());
  return void_value;
}

Value bytevector_append(Arguments parts) {
  std::size_t size = 0;
  for (const Value part : parts) size += length_of(expect_bytevector(part));
  const Value result = allocate_bytes(Kind::bytevector, size);
  std::uint8_t* next = bytes_of(result);
  for (const Value part : parts) next = std::copy_n(bytes_of(part), length_of(part), next);
  return result;
}

Value utf8_to_string(Value bytevector, Value start, Value end) {
  const std::string_view bytes = expect_bytes(bytevector, start, end);
  if (is_ascii(bytes)) return narrow_string_of(bytes);
  if (const std::size_t valid = valid_utf8_prefix(bytes); valid < bytes.size()) {
    const std::size_t skipped = start == absent ? 0 : expect_size(start);
    raise_error(ErrorKind::assertion, "the bytes are not UTF-8 at index",
                {make_size(skipped + valid)});
  }
  return string_from_utf8(bytes);
}

Value string_to_bytevector(Value string, Value start, Value end) {
  const Range range = expect_string_range(string, start, end);
  if (is_ascii_string(string, range)) {
    return bytevector_of(narrow_text(string, range));
  }
  const Value part = range.size() == length_of(string) ? string : substring_of(string, range);
  const Value result = allocate_bytes(Kind::bytevector, utf8_size(part));
  copy_as_utf8(part, {reinterpret_cast<char*>(bytes_of(result)), length_of(result)});
  return result;
}

}  // namespace primitives
}  // namespace scm2cpp

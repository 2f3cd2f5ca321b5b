// The procedures that read characters and bytes.
#include <algorithm>

#include "primitives/ports/port.hpp"
#include "primitives/text/strings.hpp"
#include "primitives/vectors/bytevectors.hpp"

namespace scm2cpp::primitives {
namespace {

// The port, if it is a textual one whose next character is ASCII and in the buffer. A binary or
// closed port has no text in its buffer, so no other check is needed.
SCM2CPP_INLINE InputPort* port_at_ascii(Value value) {
  if (value == absent) value = machine.current_ports[static_cast<std::size_t>(StandardPort::input)];
  InputPort* const port = as_input_port(value);
  const bool is_at_ascii =
      port != nullptr && !port->text().empty() && (port->text()[0] & 0x80) == 0;
  return SCM2CPP_LIKELY(is_at_ascii) ? port : nullptr;
}

bool has_text(InputPort& port) { return !port.text().empty() || port.read_more_text(); }
bool has_bytes(InputPort& port) { return !port.bytes().empty() || port.read_more_bytes(); }

Value peek_at_end(InputPort& port) {
  port.unread_end();
  return eof_value;
}

[[gnu::noinline]] Value read_any_character(Value value) {
  InputPort& port = expect_input_port(value, Content::text);
  if (!has_text(port)) return eof_value;
  const char32_t character = first_character(port.text());
  port.consume_text(sequence_size(port.text()[0]));
  return make_char(character);
}

[[gnu::noinline]] Value peek_any_character(Value value) {
  InputPort& port = expect_input_port(value, Content::text);
  return has_text(port) ? make_char(first_character(port.text())) : peek_at_end(port);
}

Value take_string(InputPort& port, std::size_t bytes) {
  const Value string = string_from_utf8(port.text().substr(0, bytes));
  port.consume_text(bytes);
  return string;
}

// The index of the first CR or LF, or the size of the text. Looks at a piece at a time, so that
// searching for the one does not run far past the other.
std::size_t find_line_end(std::string_view text, std::size_t start) {
  constexpr std::size_t piece_size = 256;
  for (; start < text.size(); start += piece_size) {
    const std::string_view piece = text.substr(start, piece_size);
    const std::size_t feed = piece.find('\n');
    const std::size_t end = std::min(feed, piece.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return start + end;
  }
  return text.size();
}

}  // namespace

Value eof_object() { return eof_value; }
Value eof_object_p(Value value) { return make_boolean(value == eof_value); }

Value read_char(Value value) {
  InputPort* const port = port_at_ascii(value);
  if (port == nullptr) return read_any_character(value);
  const char character = port->text()[0];
  port->consume_text(1);
  return make_char(static_cast<unsigned char>(character));
}

Value peek_char(Value value) {
  const InputPort* const port = port_at_ascii(value);
  if (port == nullptr) return peek_any_character(value);
  return make_char(static_cast<unsigned char>(port->text()[0]));
}

Value char_ready_p(Value port) {
  return make_boolean(expect_input_port(port, Content::text).is_ready(Content::text));
}

Value read_line(Value value) {
  InputPort& port = expect_input_port(value, Content::text);
  if (!has_text(port)) return eof_value;
  std::size_t size = 0;
  while ((size = find_line_end(port.text(), size)) == port.text().size()) {
    if (port.read_more_text()) continue;
    port.unread_end();
    return take_string(port, size);
  }
  const Value line = take_string(port, size);
  const bool ends_in_return = port.text()[0] == '\r';
  port.consume_text(1);
  if (ends_in_return) port.skip_line_feed();
  return line;
}

Value read_string(Value count, Value value) {
  const std::size_t wanted = expect_size(count);
  InputPort& port = expect_input_port(value, Content::text);
  std::size_t size = 0;
  for (std::size_t found = 0; found < wanted; ++found) {
    if (size == port.text().size() && !port.read_more_text()) {
      if (found == 0) return eof_value;
      port.unread_end();
      break;
    }
    size += sequence_size(port.text()[size]);
  }
  return take_string(port, size);
}

Value read_u8(Value value) {
  InputPort& port = expect_input_port(value, Content::bytes);
  if (!has_bytes(port)) return eof_value;
  const auto byte = static_cast<std::uint8_t>(port.bytes()[0]);
  port.consume_bytes(1);
  return make_fixnum(byte);
}

Value peek_u8(Value value) {
  InputPort& port = expect_input_port(value, Content::bytes);
  if (!has_bytes(port)) return peek_at_end(port);
  return make_fixnum(static_cast<std::uint8_t>(port.bytes()[0]));
}

Value u8_ready_p(Value port) {
  return make_boolean(expect_input_port(port, Content::bytes).is_ready(Content::bytes));
}

// Gathers the bytes in the port's buffer first, so that asking for a huge number costs nothing.
Value read_bytevector(Value count, Value value) {
  const std::size_t wanted = expect_size(count);
  InputPort& port = expect_input_port(value, Content::bytes);
  while (port.bytes().size() < wanted) {
    if (port.read_more_bytes()) continue;
    if (port.bytes().empty()) return eof_value;
    port.unread_end();
    break;
  }
  const Value result = bytevector_of(port.bytes().substr(0, wanted));
  port.consume_bytes(length_of(result));
  return result;
}

Value read_bytevector_into(Value target, Value value, Value start, Value end) {
  const Range range = expect_bytevector_range(target, start, end);
  InputPort& port = expect_input_port(value, Content::bytes);
  char* const bytes = reinterpret_cast<char*>(bytes_of(target)) + range.start;
  std::size_t total = 0;
  while (total < range.size()) {
    if (!has_bytes(port)) {
      if (total == 0) return eof_value;
      port.unread_end();
      break;
    }
    const std::size_t count = port.bytes().copy(bytes + total, range.size() - total);
    port.consume_bytes(count);
    total += count;
  }
  return make_size(total);
}

}  // namespace scm2cpp::primitives

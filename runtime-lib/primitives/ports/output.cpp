// The procedures that write characters and bytes.
#include "primitives/ports/port.hpp"
#include "primitives/support/ranges.hpp"
#include "primitives/vectors/bytevectors.hpp"

namespace scm2cpp::primitives {
namespace {

[[gnu::noinline]] Value write_any_character(Value character, Value value) {
  const char32_t code = expect_char(character);
  OutputPort& port = expect_output_port(value, Content::text);
  port.put_character(code);
  port.finish();
  return void_value;
}

}  // namespace

// The common case makes no call, and so saves no registers.
Value write_char(Value character, Value value) {
  OutputPort* const port = as_output_port(
      value == absent ? machine.current_ports[static_cast<std::size_t>(StandardPort::output)]
                      : value);
  const bool is_ascii = (Word(character) & ~Word{0x7F00}) == Word(make_char(0));
  if (SCM2CPP_UNLIKELY(!is_ascii || port == nullptr || !port->takes_text_at_once())) {
    return write_any_character(character, value);
  }
  port->put(static_cast<char>(char_value(character)));
  return void_value;
}

Value newline(Value port) { return write_char(make_char(U'\n'), port); }

Value write_string(Value string, Value value, Value start, Value end) {
  const Range range = expect_string_range(string, start, end);
  OutputPort& port = expect_output_port(value, Content::text);
  port.put_string(string, range.start, range.end);
  port.finish();
  return void_value;
}

Value write_u8(Value byte, Value value) {
  const auto raw = static_cast<char>(expect_byte(byte));
  OutputPort& port = expect_output_port(value, Content::bytes);
  port.put(raw);
  port.finish();
  return void_value;
}

Value write_bytevector(Value bytevector, Value value, Value start, Value end) {
  const std::string_view bytes = expect_bytes(bytevector, start, end);
  OutputPort& port = expect_output_port(value, Content::bytes);
  port.put(bytes);
  port.finish();
  return void_value;
}

Value flush_output_port(Value value) {
  if (value == absent) value = current_port(StandardPort::output);
  const OutputPort* const port = as_output_port(value);
  expect(port != nullptr, value, "an output port");
  expect_output_port(value, port->content()).flush();
  return void_value;
}

}  // namespace scm2cpp::primitives

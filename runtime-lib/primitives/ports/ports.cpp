// The procedures that make, test and close ports, files aside.
#include "primitives/ports/port.hpp"
#include "primitives/text/strings.hpp"
#include "primitives/vectors/bytevectors.hpp"

namespace scm2cpp::primitives {
namespace {

const Port* as_port(Value value) {
  if (const Port* const port = as_input_port(value)) return port;
  return as_output_port(value);
}

bool is_port_of(Content content, Value value) {
  const Port* const port = as_port(value);
  return port != nullptr && port->content() == content;
}

Value expect_any_port(Value value) { return expect(as_port(value) != nullptr, value, "a port"); }

std::string_view accumulated_output(Value value, Content content, const char* expected) {
  const OutputPort* const port = as_output_port(value);
  expect(port != nullptr && port->medium() == Medium::memory && port->content() == content, value,
         expected);
  return port->contents();
}

}  // namespace

Value port_p(Value value) { return make_boolean(as_port(value) != nullptr); }
Value input_port_p(Value value) { return make_boolean(as_input_port(value) != nullptr); }
Value output_port_p(Value value) { return make_boolean(as_output_port(value) != nullptr); }
Value textual_port_p(Value value) { return make_boolean(is_port_of(Content::text, value)); }
Value binary_port_p(Value value) { return make_boolean(is_port_of(Content::bytes, value)); }

Value input_port_open_p(Value value) {
  const InputPort* const port = as_input_port(expect_any_port(value));
  return make_boolean(port != nullptr && port->is_open());
}

Value output_port_open_p(Value value) {
  const OutputPort* const port = as_output_port(expect_any_port(value));
  return make_boolean(port != nullptr && port->is_open());
}

Value close_input_port(Value port) {
  as_input_port(expect(as_input_port(port) != nullptr, port, "an input port"))->close();
  return void_value;
}

Value close_output_port(Value port) {
  as_output_port(expect(as_output_port(port) != nullptr, port, "an output port"))->close();
  return void_value;
}

Value close_port(Value port) {
  if (as_input_port(expect_any_port(port)) != nullptr) return close_input_port(port);
  return close_output_port(port);
}

Value open_input_string(Value string) {
  return make_memory_input_port(Content::text, utf8_view(expect_string(string)));
}

Value open_input_bytevector(Value bytevector) {
  return make_memory_input_port(Content::bytes, expect_bytes(bytevector, absent, absent));
}

Value open_output_string() { return make_memory_output_port(Content::text); }
Value open_output_bytevector() { return make_memory_output_port(Content::bytes); }

Value get_output_string(Value port) {
  return string_from_utf8(accumulated_output(port, Content::text, "a string output port"));
}

Value get_output_bytevector(Value port) {
  return bytevector_of(accumulated_output(port, Content::bytes, "a bytevector output port"));
}

}  // namespace scm2cpp::primitives

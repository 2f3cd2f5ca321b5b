// How ports are made and destroyed, and what both directions share.
#include "primitives/ports/port.hpp"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <new>

#include "core/control/errors.hpp"
#include "core/objects/message.hpp"
#include "core/objects/strings.hpp"
#include "primitives/ports/flushing.hpp"
#include "primitives/ports/port_state.hpp"

namespace scm2cpp {
namespace {

void destroy_input_port(Native* native) {
  auto* const port = static_cast<InputPort*>(native);
  if (port->medium() == Medium::console) return;
  port->close();
  port->let_go();
  std::free(port);
}

void destroy_output_port(Native* native) {
  auto* const port = static_cast<OutputPort*>(native);
  if (port->medium() == Medium::console) return;
  if (const int error_number = port->try_close()) report_lost_output(*port, error_number);
  port->release();
  std::free(port);
}

// A port's block ends with a copy of its name, or of the contents that it reads.
struct PortBlock {
  PortBlock(std::size_t port_size, std::string_view text, int descriptor)
      : start(static_cast<char*>(std::malloc(port_size + text.size()))) {
    if (start == nullptr) {
      if (descriptor != no_descriptor) ::close(descriptor);
      raise_error(ErrorKind::resource, "out of memory");
    }
    charge_external_bytes(port_size);
    copy = {start + port_size, text.copy(start + port_size, text.size())};
  }

  char* start;
  std::span<char> copy;
};

template <class Direction>
Value make_file_port(Content content, int descriptor, std::string_view name) {
  const PortBlock block(sizeof(Direction), name, descriptor);
  return make_native(new (block.start) Direction(Medium::file, content, descriptor,
                                                 {block.copy.data(), name.size()}));
}

}  // namespace

constinit const NativeType input_port_type{"input-port", destroy_input_port};
constinit const NativeType output_port_type{"output-port", destroy_output_port};

InputPort& standard_input() { return runtime().ports->input; }
OutputPort& standard_output() { return runtime().ports->output; }
OutputPort& standard_error() { return runtime().ports->error; }

Value make_standard_port(StandardPort which) {
  if (which == StandardPort::input) return make_native(&standard_input());
  return make_native(which == StandardPort::output ? &standard_output() : &standard_error());
}

Value make_file_input_port(Content content, int descriptor, std::string_view name) {
  return make_file_port<InputPort>(content, descriptor, name);
}

Value make_file_output_port(Content content, int descriptor, std::string_view name) {
  return make_file_port<OutputPort>(content, descriptor, name);
}

Value make_memory_input_port(Content content, std::string_view contents) {
  require_external_room(contents.size());
  const PortBlock block(sizeof(InputPort), contents, no_descriptor);
  auto* const port = new (block.start) InputPort(Medium::memory, content, no_descriptor, {});
  port->read_from(block.copy);
  port->hold(contents.size());
  return make_native(port);
}

Value make_memory_output_port(Content content) {
  const PortBlock block(sizeof(OutputPort), {}, no_descriptor);
  return make_native(new (block.start) OutputPort(Medium::memory, content, no_descriptor, {}));
}

void raise_port_error(Value port, const NativeType& direction, Content content) {
  if (is_native(port, direction) && static_cast<Port*>(native_of(port))->carries(content)) {
    raise_error(ErrorKind::assertion, "the port is closed", {port});
  }
  const bool is_text = content == Content::text;
  if (&direction == &input_port_type) {
    raise_type_error(port, is_text ? "a textual input port" : "a binary input port");
  }
  raise_type_error(port, is_text ? "a textual output port" : "a binary output port");
}

int Port::close_descriptor() {
  const bool owns_descriptor = is_open_ && medium_ == Medium::file;
  is_open_ = false;
  // The descriptor is gone even if the call was interrupted.
  return owns_descriptor && ::close(descriptor_) != 0 && errno != EINTR ? errno : 0;
}

bool Port::wait_for(short event, int milliseconds) const {
  pollfd request{descriptor_, event, 0};
  return ::poll(&request, 1, milliseconds) > 0;
}

void Port::fail(const char* action, int error_number) const {
  raise_error(ErrorKind::file,
              join_text({"cannot ", action, " (", std::strerror(error_number), ")"}),
              {string_from_utf8(name_)});
}

}  // namespace scm2cpp

// The three current-port parameters, as C++ sees them.
#pragma once

#include "scm2cpp/machine.hpp"

namespace scm2cpp {

enum class StandardPort : std::uint8_t { input, output, error };

// The port on descriptor 0, 1 or 2. Called once for each, at most. Defined with the ports.
[[nodiscard]] Value make_standard_port(StandardPort which);

// Whatever the program bound the parameter to: the caller checks that it is a port.
inline Value& current_port(StandardPort which) {
  Value& port = machine.current_ports[static_cast<std::size_t>(which)];
  if (SCM2CPP_UNLIKELY(port == Value{})) port = make_standard_port(which);
  return port;
}

}  // namespace scm2cpp

// What starting, failing and ending a program need from ports and the printer, and what ports need
// from parameters.
#pragma once

#include <span>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

enum class StandardPort : std::uint8_t { input, output, error };

// ---- Defined with the parameters. ----

// The values of the three current-port parameters, which are roots. Each is zero until first used.
extern Value current_ports[3];

// ---- Defined with the ports. ----

// The port on descriptor 0, 1 or 2. Called once for each, at most.
[[nodiscard]] Value make_standard_port(StandardPort which);

// Flushes every open output port, and never raises. If one fails, says so on standard error and
// returns false.
bool flush_all_ports();

// ---- Defined with the printer. ----

// Prints as `write` does, or as `display`, and returns the number of bytes. Text that does not fit
// ends in "...". Ends on cyclic data, never raises, and works when the heap is full.
std::size_t print_briefly(Value value, bool as_write, std::span<char> buffer);

// Whatever the program bound the parameter to: the caller checks that it is a port.
inline Value current_port(StandardPort which) {
  Value& port = current_ports[static_cast<std::size_t>(which)];
  if (SCM2CPP_UNLIKELY(port == Value{})) port = make_standard_port(which);
  return port;
}

}  // namespace scm2cpp

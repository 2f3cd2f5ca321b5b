// The ports' part of the Runtime.
#pragma once

#include <unistd.h>

#include "core/runtime.hpp"
#include "primitives/ports/port.hpp"

namespace scm2cpp {

struct Ports {
  InputPort input{Medium::console, Content::text, STDIN_FILENO, "standard input"};
  OutputPort output{Medium::console, Content::text, STDOUT_FILENO, "standard output"};
  OutputPort error{Medium::console, Content::text, STDERR_FILENO, "standard error"};

  // The first of the open ports that have a buffer in front of a descriptor.
  OutputPort* first_buffered = nullptr;
  bool output_was_lost = false;
  bool flushes_at_exit = false;
};

}  // namespace scm2cpp

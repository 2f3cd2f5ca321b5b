// Putting a condition into words, for a person to read.
#pragma once

#include "primitives/ports/port.hpp"

namespace scm2cpp {

// Prints its message and irritants, with long values cut short and no line feed at the end.
void print_condition(OutputPort& port, Value condition);

}  // namespace scm2cpp

// The external representation of the values that contain no others.
#pragma once

#include "primitives/ports/port.hpp"

namespace scm2cpp {

enum class Quoting : std::uint8_t { none, readable };

// Prints no more than `limit` of a string's characters or of a numeric vector's elements.
void print_atom(OutputPort& port, Value value, Quoting quoting, std::size_t limit);

void print_integer(OutputPort& port, std::uint64_t number, int radix = 10);
// Without the angle brackets that such names often have.
void print_record_type_name(OutputPort& port, Value key);

}  // namespace scm2cpp

// The external representation of values. Nothing here recurses, and all but `simple` end on cycles.
#pragma once

#include <string_view>

#include "primitives/ports/port.hpp"

namespace scm2cpp {

enum class Notation : std::uint8_t {
  display,  // Strings and characters as they are. Labels on cycles.
  write,    // Labels on cycles.
  shared,   // Labels on every pair and vector that appears twice.
  simple,   // No labels.
};

void print(OutputPort& port, Value value, Notation notation);

// The same as UTF-8, cut short with "..." after about `limit` bytes. Takes time in proportion to
// the limit, however large the value. The result lasts until the next call.
[[nodiscard]] std::string_view print_to_text(Value value, Notation notation,
                                             std::size_t limit = SIZE_MAX);

}  // namespace scm2cpp

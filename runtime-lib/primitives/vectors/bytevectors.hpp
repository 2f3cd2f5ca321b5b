// Bytevectors as C++ sees them.
#pragma once

#include <string_view>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// Checks for a bytevector and a range of it. The view lasts until the next collection.
[[nodiscard]] std::string_view expect_bytes(Value bytevector, Value start, Value end);

[[nodiscard]] Value bytevector_of(std::string_view bytes);

}  // namespace scm2cpp

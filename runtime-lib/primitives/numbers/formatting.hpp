// From numbers to text. Using this links neither GMP nor libm.
#pragma once

#include <string_view>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// Both give the shortest ASCII text that reads back as the same number, in a radix from 2 to 36.
// It lasts until the next call of either.
[[nodiscard]] std::string_view number_to_text(Value number, int radix = 10);
// Works without the Scheme heap.
[[nodiscard]] std::string_view flonum_to_text(double number);

}  // namespace scm2cpp

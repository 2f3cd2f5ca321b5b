// From numbers to text. Using this links neither GMP nor libm.
#pragma once

#include <string_view>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// Each of these gives ASCII text that reads back as the same number, with as few digits as will do.
// The text lasts until the next call of any of them.

[[nodiscard]] std::string_view number_to_text(Value number);

// Works without the Scheme heap.
[[nodiscard]] std::string_view flonum_to_text(double number);

// Writes the digits of a positive, finite double, and returns their end.
using FlonumWriter = char* (*)(char* out, double magnitude, int radix);

// The radix is from 2 to 36. The writer is not called in radix ten.
[[nodiscard]] std::string_view number_to_text(Value number, int radix, FlonumWriter writer);

}  // namespace scm2cpp

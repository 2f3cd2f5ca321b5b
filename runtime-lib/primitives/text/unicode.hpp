// Case and character classes, the same in every locale. Using this links libunistring.
#pragma once

#include "primitives/support/ranges.hpp"

namespace scm2cpp {

// The simple mappings, of one character to one.
[[nodiscard]] char32_t upcase_character(char32_t character);
[[nodiscard]] char32_t downcase_character(char32_t character);
[[nodiscard]] char32_t fold_character(char32_t character);

// The full mapping, which may change the length. The result is a new string.
[[nodiscard]] Value fold_string(Value string, Range range);

}  // namespace scm2cpp

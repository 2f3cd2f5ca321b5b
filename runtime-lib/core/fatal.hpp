// The last resort, for a failure at a moment when no condition can be raised.
#pragma once

#include <initializer_list>
#include <string_view>

namespace scm2cpp {

// The exit status of a program that fails.
inline constexpr int failure_status = 70;

// Flushes the program's output, prints the pieces as one line on standard error, and ends the
// process.
[[noreturn]] void fatal_error(std::initializer_list<std::string_view> pieces);

}  // namespace scm2cpp

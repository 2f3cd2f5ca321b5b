// The last resort, for a failure at a moment when no condition can be raised.
#pragma once

#include <initializer_list>
#include <string_view>

namespace scm2cpp {

// The exit status of a program that fails.
inline constexpr int failure_status = 70;

// Prints the pieces as one line on standard error, and ends the process.
[[noreturn]] void fatal_error(std::initializer_list<std::string_view> pieces);

// Has fatal_error call this first, so that buffered output is not lost.
void flush_before_fatal_error(bool (*flush)());

}  // namespace scm2cpp

// Units of memory.
#pragma once

#include <cstddef>

namespace scm2cpp {

inline constexpr std::size_t kilobyte = 1024;
inline constexpr std::size_t megabyte = 1024 * kilobyte;

}  // namespace scm2cpp

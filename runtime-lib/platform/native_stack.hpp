// Measuring the C++ stack.
#pragma once

#include <cstddef>

namespace scm2cpp {

// The bytes that are left on the calling thread's stack. SIZE_MAX if the caller is on some other
// stack, such as a fiber's, which cannot be measured.
[[nodiscard]] std::size_t free_native_stack();

// An estimate of the same at the start of `main`. Measuring the main thread's stack means reading
// /proc on Linux, which would slow the start of every program.
[[nodiscard]] std::size_t estimate_main_stack();

}  // namespace scm2cpp

// Measuring the C++ stack.
#pragma once

#include "platform/thread_state.hpp"

namespace scm2cpp {

// Asks the system where the calling thread's stack is.
[[nodiscard]] StackBounds find_own_stack();

// The bytes that are left on the calling thread's stack. SIZE_MAX if the caller is on some other
// stack, such as a fiber's, which cannot be measured.
[[nodiscard]] inline std::size_t free_native_stack() {
  StackBounds& stack = this_thread.own_stack;
  if (SCM2CPP_UNLIKELY(stack.bottom == 0)) stack = find_own_stack();
  const std::size_t free = reinterpret_cast<Word>(__builtin_frame_address(0)) - stack.bottom;
  return free < stack.size ? free : SIZE_MAX;
}

// An estimate of the same at the start of `main`. Measuring the main thread's stack means reading
// /proc on Linux, which would slow the start of every program.
[[nodiscard]] std::size_t estimate_main_stack();

}  // namespace scm2cpp

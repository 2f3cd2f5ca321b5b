// The mutable state that belongs to a thread, and so cannot be in a Runtime: where the thread's
// stacks are, and how far it is into calls between C++ and Scheme.
#pragma once

#include "scm2cpp/value.hpp"

namespace scm2cpp {

namespace foreign {
class CallOut;
}

// The addresses of a C++ stack, which grows down from bottom + size.
struct StackBounds {
  Word bottom = 0;
  std::size_t size = 0;
};

struct ThreadState {
  StackBounds own_stack;    // Zero until free_native_stack() has asked the system.
  StackBounds large_stack;  // Zero until large_stack.cpp has mapped it.
  bool is_on_large_stack = false;

  // These three are the foreign interface's.
  bool holds_runtime_lock = false;
  std::size_t calls_in = 0;
  foreign::CallOut* innermost_call_out = nullptr;
};

extern constinit thread_local ThreadState this_thread;

}  // namespace scm2cpp

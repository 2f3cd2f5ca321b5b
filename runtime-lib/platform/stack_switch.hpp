// Calling a function on another C++ stack.
#pragma once

#include "platform/thread_state.hpp"

namespace scm2cpp {

struct StackTask {
  // Must not throw. It is not `noexcept`, because the check behind that word is in the shared C++
  // library, which every program with a bignum would then load.
  void (*run)(StackTask& self);
};

// Runs the task on the stack, and returns when it does. Nothing may jump from one stack to the
// other. The top of the stack must be aligned to a page, and hold zeros.
void call_on_stack(StackBounds stack, StackTask& task);

}  // namespace scm2cpp

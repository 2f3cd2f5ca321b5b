// A stack that is deep enough to walk any tree within the expander's limits.
#pragma once

#include <functional>

namespace scm2cpp {

// Runs `work` on a stack whose size does not depend on `ulimit -s`. Only the
// pages that get used cost memory. An exception from `work` comes out of this call. A call from
// within `work` stays on the same stack.
void run_on_large_stack(const std::function<void()>& work);

// Whether half of that stack is in use. That happens only under a limit on address space, which
// makes the stack smaller.
[[nodiscard]] bool is_large_stack_low();

}  // namespace scm2cpp

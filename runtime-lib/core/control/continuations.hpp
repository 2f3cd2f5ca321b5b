// First-class continuations.
#pragma once

#include "scm2cpp/calls.hpp"

namespace scm2cpp {

// Tail-calls a procedure with the continuation that ends at `sp`. The call has one argument.
Value call_with_continuation(Value* sp, Value receiver, Call call);

// Returns `result` to a continuation. Like resume_captured(), it never comes back.
Value throw_to(Value* sp, const Site* site, Value continuation, Value result);

}  // namespace scm2cpp

// First-class continuations.
#pragma once

#include "scm2cpp/calls.hpp"

namespace scm2cpp {

// Tail-calls a procedure with the continuation that ends at `sp`.
Value call_with_continuation(Value* sp, const Site* site, Value receiver);

// Returns `result` to a continuation. This returns only if that is the one that ends at `sp`.
Value throw_to(Value* sp, const Site* site, Value continuation, Value result);

}  // namespace scm2cpp

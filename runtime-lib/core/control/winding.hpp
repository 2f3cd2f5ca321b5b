// The extents of dynamic-wind, and travelling from one to another.
//
// The extents form a tree, whose root is the empty list. machine.winders is the current one.
#pragma once

#include "core/control/trampoline.hpp"

namespace scm2cpp {

// A child of the current extent, which has not been entered yet.
[[nodiscard]] Value make_extent(Value before, Value after);
[[nodiscard]] Value parent_extent(Value extent);
[[nodiscard]] Value extent_before(Value extent);
// How far it is from the root.
[[nodiscard]] std::int64_t nesting_of(Value extent);

// Leaves and enters extents, calling their thunks, until `target` is the current one. This is a
// call to Scheme: the frame that ends at `sp` must be able to take its return.
Value wind_to(Value* sp, Value target);

// Leaves the extents that were entered in the innermost trampoline, and then ends it.
[[noreturn]] void unwind_and_leave(Value* sp, Outcome outcome);

// Forgets every extent, in all the trampolines, so that no more thunks will run.
void abandon_extents();

}  // namespace scm2cpp

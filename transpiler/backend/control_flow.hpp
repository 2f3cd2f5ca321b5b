// Lays a function's blocks out as C++ statements: nested `if` and `switch` for the blocks that have
// one way in, and labels for joins and loops.
//
// A function that calls itself from just one place, as most that walk a list do, makes that call in
// place: it pushes the frame and jumps to its start, and returns by popping the frame and jumping
// back. That uses no C++ stack, and saves no registers for each element.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "backend/frame_plan.hpp"
#include "backend/statements.hpp"

namespace scm2cpp::backend {

// A place just after a call, where the trampoline can come back in.
struct Resumption {
  std::string label;
  Var result;
};

struct Outline {
  std::vector<Resumption> resumptions;  // In the order of their frames' labels.
  // The descriptor of the frame of a call that is made in place, if there is one. The function must
  // then have a local `base` for the `sp` that it started with, and a label `recur` before its
  // entry check.
  std::optional<std::string> recursive_frame;
};

Outline write_control_flow(const Function& function, const FramePlan& plan, Statements& statements);

}  // namespace scm2cpp::backend

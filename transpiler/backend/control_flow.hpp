// Lays a function's blocks out as C++ statements: nested `if` and `switch` for the blocks that have
// one way in, and labels for joins and loops.
#pragma once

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

// Returns the resumptions in the order of their frames' labels.
std::vector<Resumption> write_control_flow(const Function& function, const FramePlan& plan,
                                           Statements& statements);

}  // namespace scm2cpp::backend

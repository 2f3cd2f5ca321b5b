// Which of a function's variables are still needed when each block is entered.
#pragma once

#include <functional>
#include <vector>

#include "cps/graph.hpp"
#include "cps/ir.hpp"

namespace scm2cpp::cps {

// For each block, in increasing order, the variables that it or a later block uses and that were
// bound before it. Its own parameters are not among them.
using LiveSets = IdMap<Label, Vars>;

// Takes time in proportion to the size of the answer.
[[nodiscard]] LiveSets live_variables(const Function& function, const Predecessors& predecessors,
                                      const std::function<bool(Var)>& is_of_interest);

}  // namespace scm2cpp::cps

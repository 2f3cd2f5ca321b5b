// The local variables that each function uses, itself or in the functions it binds, but that are
// bound outside it. A function's own name is not among them.
#pragma once

#include "cps/analysis/census.hpp"
#include "cps/ir.hpp"

namespace scm2cpp::cps {

using VarSet = Vars;  // In increasing order.

void make_set(VarSet& vars);

[[nodiscard]] IdMap<FunctionId, VarSet> free_variables(const Program& program,
                                                       const Census& census);

}  // namespace scm2cpp::cps

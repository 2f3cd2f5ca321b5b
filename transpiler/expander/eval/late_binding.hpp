// A script's unbound variables, in a program that uses `eval` or `load`.
#pragma once

#include "expander/core/top_level.hpp"
#include "expander/core/tree_builder.hpp"

namespace scm2cpp::expander {

// Makes the variables that a script does not define stand for those of the interaction
// environment, which `load` or `eval` may define.
void link_unbound_variables(Context& context, TopLevel& script, Expressions& forms);

}  // namespace scm2cpp::expander

// The part of (scm2cpp foreign) that needs the whole program.
#pragma once

#include "expander/core/tree_builder.hpp"

namespace scm2cpp::expander {

// Decides which C++ functions may call back, and has each exported procedure announced to C++ as
// soon as it is defined.
void settle_foreign_interface(Context& context, Expressions& forms);

}  // namespace scm2cpp::expander

// What the rest of the runtime needs of parameter objects.
#pragma once

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// Makes `target` the current extent, with the parameters bound as they are there. No thunk of a
// dynamic-wind runs, so the caller has to come back the same way.
void visit_extent(Value target);

}  // namespace scm2cpp

// Warnings for calls that cannot succeed.
#pragma once

#include "expander/core/form.hpp"

namespace scm2cpp::expander {

// Looks at the calls that the user wrote, once `forms`, the whole program, is known. It judges only
// by what is certain: procedures that are never assigned, literals, and the table of primitives.
void check_calls(Context& context, const Expressions& forms);

}  // namespace scm2cpp::expander

// Loading a transpiled unit, and reporting the condition that ends it.
#pragma once

#include "core/control/trampoline.hpp"
#include "scm2cpp/unit.hpp"

namespace scm2cpp {

// Registers the unit's symbols and roots, builds its literals and runs its top level.
[[nodiscard]] Outcome run_unit(const Unit& unit, Purpose purpose = Purpose::evaluation);

// Flushes the ports, and reports on standard error the condition that has just ended a trampoline.
void report_uncaught(Value condition);

// The name and then the path of each source file whose path is known, each ended by a NUL, up to an
// empty name. The runtime's own definition is weak, and knows none.
[[nodiscard]] const char* source_paths();

}  // namespace scm2cpp

// Loading a transpiled unit, and reporting the condition that ends it.
#pragma once

#include "core/control/trampoline.hpp"
#include "scm2cpp/unit.hpp"

namespace scm2cpp {

// Registers the unit's symbols and roots, builds its literals and runs its top level.
[[nodiscard]] Outcome run_unit(const Unit& unit, Purpose purpose = Purpose::evaluation);

// Flushes the ports, and reports on standard error the condition that has just ended a trampoline.
void report_uncaught(Value condition);

}  // namespace scm2cpp

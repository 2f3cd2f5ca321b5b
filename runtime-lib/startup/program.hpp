// Loading a transpiled unit, and what the process was started with.
#pragma once

#include <span>
#include <string_view>

#include "core/control/trampoline.hpp"
#include "scm2cpp/unit.hpp"

namespace scm2cpp {

// Registers the unit's symbols and roots, builds its literals and runs its top level.
[[nodiscard]] Outcome run_unit(const Unit& unit, Purpose purpose = Purpose::evaluation);

// What `command-line` returns. Empty until it is set, which run_program does.
[[nodiscard]] std::span<char* const> program_arguments();
void set_program_arguments(std::span<char* const> arguments);

// Sets the status with which run_program returns if the top level simply ends.
void set_final_status(int status);

// Puts a condition into words, on one line, with long values cut short.
void describe_condition(Value condition, void (*put)(std::string_view piece));

// Flushes the ports, and reports on standard error the condition that has just ended a trampoline.
void report_uncaught(Value condition);

}  // namespace scm2cpp

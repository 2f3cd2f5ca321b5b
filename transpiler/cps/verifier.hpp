// Checks the invariants of the IR, so that a faulty pass is caught where it does the harm.
#pragma once

#include <optional>
#include <string>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

// What the passes so far have established. Each includes those before it.
enum class Invariants : std::uint8_t {
  nested,       // Variables are bound once and used in scope, and transfers match their targets.
  closed,       // No function has a free variable.
  represented,  // Every operand has the representation that its use expects.
};

// Describes the first fault, if there is one.
[[nodiscard]] std::optional<std::string> find_fault(const Program& program, Invariants invariants);

}  // namespace scm2cpp::cps

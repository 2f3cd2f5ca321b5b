// The C++ expression for an instruction, in terms of scm2cpp/operations.hpp and its neighbours.
#pragma once

#include <string>
#include <vector>

#include "backend/catalogue.hpp"
#include "backend/descriptors.hpp"

namespace scm2cpp::backend {

// True if the expression relies on a call of at() just before it, to say where it is.
[[nodiscard]] bool needs_context(const Instruction& instruction);

// A test gives a `bool`. Not for closures and polls, which take several statements.
[[nodiscard]] std::string expression_for(const Instruction& instruction,
                                         std::vector<std::string> operands, Catalogue& catalogue,
                                         Descriptors& descriptors);

}  // namespace scm2cpp::backend

// Finds the constants that a datum label makes share a part, as in (list '(a #1=(b)) '#1#).
// Each literal of the generated code is decoded by itself, so these must be parts of one literal.
#pragma once

#include <vector>

#include "tree/tree.hpp"

namespace scm2cpp::cps {

// Each is given once, in an order that depends only on the program.
[[nodiscard]] std::vector<const tree::Datum*> find_overlapping_constants(
    const tree::Program& program);

}  // namespace scm2cpp::cps

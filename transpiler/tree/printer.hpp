// The core tree as Scheme-like text, for --dump=expand and for tests.
#pragma once

#include <string>

#include "tree/tree.hpp"

namespace scm2cpp::tree {

// Distinct variables that share a name are told apart by a suffix: x, x.2, x.3.
[[nodiscard]] std::string to_text(const Program& program);

}  // namespace scm2cpp::tree

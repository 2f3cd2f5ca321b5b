// Quoted data as text.
#pragma once

#include <string>

#include "tree/datum.hpp"

namespace scm2cpp::tree {

// As `write` would show it, with labels on what is shared.
[[nodiscard]] std::string to_text(const Datum& datum);

}  // namespace scm2cpp::tree

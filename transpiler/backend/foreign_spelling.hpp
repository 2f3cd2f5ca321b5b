// How foreign types are written in the C++ that a host sees.
#pragma once

#include <string>

#include "tree/foreign.hpp"

namespace scm2cpp::backend {

// Such as "double diagonal_of(double width, double height)".
[[nodiscard]] std::string prototype_of(const tree::ExportedFunction& exported,
                                       const std::vector<std::string>& parameter_names);

}  // namespace scm2cpp::backend

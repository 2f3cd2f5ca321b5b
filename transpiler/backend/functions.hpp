// Writes one function of the IR as C++, in the model that scm2cpp/frames.hpp describes.
#pragma once

#include <string>

#include "backend/catalogue.hpp"

namespace scm2cpp::backend {

struct FunctionText {
  std::string prototypes;
  std::string procedure_info;  // Of a function that escapes or has a closure.
  std::string static_closure;
  std::string definitions;
  std::size_t largest_frame = 0;
};

[[nodiscard]] FunctionText write_function(Catalogue& catalogue, const Function& function,
                                          bool has_line_directives);

}  // namespace scm2cpp::backend

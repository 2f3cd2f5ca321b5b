// A built-in that a program defines anew keeps its value until the definition runs.
#pragma once

#include "expander/core/top_level.hpp"
#include "expander/core/tree_builder.hpp"

namespace scm2cpp::expander {

// `forms` are those of the top level. Puts a Define before them for each of its variables that
// hides an imported one and may be used too early. Any other variable, which is the usual case,
// keeps its single definition, and so stays a constant for the optimiser. The first
// `known_variables` were made by earlier forms, and are passed over.
void keep_imported_values(Context& context, TopLevel& top, Expressions& forms,
                          std::size_t known_variables = 0);

}  // namespace scm2cpp::expander

// Macros that are written as patterns and templates.
#pragma once

#include "expander/form.hpp"

namespace scm2cpp::expander {

// The macro that a `syntax-rules` form stands for. `span` is that of its keyword's definition.
[[nodiscard]] const Macro& make_syntax_rules(const Form& form, source::Span span);

}  // namespace scm2cpp::expander

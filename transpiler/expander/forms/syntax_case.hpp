// What the other forms need of syntax-case.
#pragma once

#include "expander/core/form.hpp"

namespace scm2cpp::expander {

// `syntax-rules` within the expression of a transformer, where it stands for a procedure.
[[nodiscard]] tree::Expression* expand_syntax_rules_procedure(const Form& form);

}  // namespace scm2cpp::expander

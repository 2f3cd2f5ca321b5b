// `syntax` and `quasisyntax`. To a transformer, syntax is lists and vectors of identifiers and
// literals, so a template becomes list operations.
#pragma once

#include "expander/macros/pattern.hpp"

namespace scm2cpp::expander {

// Calls a procedure of (scm2cpp internal transformers).
[[nodiscard]] tree::Expression* call_transformers(const TreeBuilder& build, std::string_view name,
                                                  Expressions arguments);

// The code that fills the template in when the transformer runs.
[[nodiscard]] tree::Expression* expand_template(const Form& form, const Syntax& syntax,
                                                const Vocabulary& vocabulary, const Scope& scope);

}  // namespace scm2cpp::expander

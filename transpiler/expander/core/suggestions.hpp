// Notes that say what may have been meant by a name that is not there.
#pragma once

#include "expander/core/scope.hpp"
#include "source/diagnostics.hpp"

namespace scm2cpp::expander {

// Notes the candidate that is spelled most like `text`, if any is close.
void suggest_spelling(source::Diagnostic& diagnostic, std::string_view text,
                      const std::vector<const Name*>& candidates);

// Notes a library that has the name, a definition that hygiene hides, or a near spelling.
void explain_unbound(Context& context, source::Diagnostic& diagnostic, const Name& name,
                     const Scope& scope);

// Whether an unbound name is a keyword of some library, or else is spelled most like one in scope.
[[nodiscard]] bool resembles_keyword(Context& context, const Name& name, const Scope& scope);

}  // namespace scm2cpp::expander

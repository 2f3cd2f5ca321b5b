// The types, and the strings of C++, in the forms of (scm2cpp foreign).
#pragma once

#include "expander/core/form.hpp"

namespace scm2cpp::expander {

[[nodiscard]] tree::CppText cpp_text(const Form& form, const Syntax& part, std::string_view what);

[[nodiscard]] tree::ForeignType parse_procedure_type(const Form& form, SyntaxSpan parameters,
                                                     const Syntax& result);

}  // namespace scm2cpp::expander

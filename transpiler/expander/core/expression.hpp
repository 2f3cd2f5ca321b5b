// From the syntax of an expression to its tree.
#pragma once

#include "expander/core/form.hpp"

namespace scm2cpp::expander {

// Reports a faulty expression and yields a stand-in for it, so that one run finds many errors.
[[nodiscard]] tree::Expression* expand_expression(Context& context, const Syntax& syntax,
                                                  const Scope& scope);

// The same for the value of a variable. A procedure takes the variable's name.
[[nodiscard]] tree::Expression* expand_initialiser(Context& context, const Syntax& syntax,
                                                   const Scope& scope, std::string_view name);

[[nodiscard]] Expressions expand_each(Context& context, SyntaxSpan expressions, const Scope& scope);

// Syntax that is not a macro use. `keyword` is null unless it is a special form.
struct Uncovered {
  const Syntax* syntax;
  const Keyword* keyword;
};

// Expands macro uses until the outermost form is not one. Its parts stay unexpanded.
[[nodiscard]] Uncovered uncover(Context& context, const Syntax& syntax, const Scope& scope);

// The one of Context::declarations that starts the form. Null if none does, or its name is bound.
[[nodiscard]] const Keyword* find_declaration(const Context& context, const Syntax& form,
                                              const Scope& scope);

// One step of a macro, which `keyword` names.
[[nodiscard]] const Syntax& apply_macro(Context& context, const Macro& macro, const Name& keyword,
                                        const Syntax& use, const Scope& scope);

// `name` is the symbol that the identifier leads to, and `scope` is where that was looked up.
void report_unbound(Context& context, const Syntax& identifier, const Name& name,
                    const Scope& scope);

// The variable that `set!` may assign under this name.
[[nodiscard]] tree::Variable* assignable_variable(Context& context, const Syntax& identifier,
                                                  const Scope& scope);

}  // namespace scm2cpp::expander

// Parameter lists, for the forms that make procedures or receive values.
#pragma once

#include "expander/core/form.hpp"

namespace scm2cpp::expander {

// The identifiers of `(a b)`, `(a b . rest)` or `rest`.
struct FormalsSyntax {
  FormalsSyntax(const Form& form, const Syntax& formals);

  [[nodiscard]] SyntaxList all() const;
  [[nodiscard]] tree::Formals bind(LocalScope& locals) const;

  SyntaxList required;
  const Syntax* rest = nullptr;
};

[[nodiscard]] tree::Lambda::Clause expand_lambda_clause(const Form& form, const Syntax& formals,
                                                        SyntaxSpan body, const Scope& scope);

// Appends the Defines that give `variables` the values of the producer. `holder` is needed unless
// there is exactly one variable.
void define_from_values(const TreeBuilder& build, const FormalsSyntax& parameters,
                        std::span<tree::Variable* const> variables, tree::Variable* holder,
                        const tree::Expression* producer, Expressions& out);

}  // namespace scm2cpp::expander

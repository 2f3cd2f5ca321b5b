#include "expander/forms/formals.hpp"

#include "expander/core/body.hpp"

namespace scm2cpp::expander {

FormalsSyntax::FormalsSyntax(const Form& form, const Syntax& formals)
    : required(items_of(formals)) {
  form.context().charge(required.size());
  for (const Syntax* each : required) form.identifier(*each);
  const Syntax& tail = tail_of(formals);
  if (tail.is_empty()) return;
  rest = &form.identifier(tail, required.empty() ? "a list of variables" : "a variable");
}

SyntaxList FormalsSyntax::all() const {
  SyntaxList identifiers = required;
  if (rest) identifiers.push_back(rest);
  return identifiers;
}

tree::Formals FormalsSyntax::bind(LocalScope& locals) const {
  tree::Formals formals;
  for (const Syntax* each : required) formals.required.push_back(locals.bind_variable(*each));
  if (rest) formals.rest = locals.bind_variable(*rest);
  return formals;
}

tree::Lambda::Clause expand_lambda_clause(const Form& form, const Syntax& formals, SyntaxSpan body,
                                          const Scope& scope) {
  const Override in_procedure(form.context().surroundings.is_in_procedure, true);
  LocalScope locals(form.context(), scope);
  tree::Formals variables = FormalsSyntax(form, formals).bind(locals);
  return {std::move(variables), expand_body(form, body, locals.scope())};
}

void define_from_values(const TreeBuilder& build, const FormalsSyntax& parameters,
                        std::span<tree::Variable* const> variables, tree::Variable* holder,
                        const tree::Expression* producer, Expressions& out) {
  tree::Formals formals;
  Expressions received;
  for (const tree::Variable* variable : variables) {
    tree::Variable* temporary = build.temporary(variable->name);
    received.push_back(build.reference(temporary));
    if (formals.required.size() < parameters.required.size()) {
      formals.required.push_back(temporary);
    } else {
      formals.rest = temporary;
    }
  }
  if (variables.size() == 1) {
    out.push_back(
        build.define(variables[0], build.make(tree::Receive{formals, producer, received[0]})));
    return;
  }
  const tree::Expression* packed = build.call_primitive(PrimitiveId::vector, received);
  out.push_back(build.define(holder, build.make(tree::Receive{formals, producer, packed})));
  for (std::size_t i = 0; i < variables.size(); ++i) {
    out.push_back(build.define(variables[i],
                               build.call_primitive(PrimitiveId::vector_ref,
                                                    {build.reference(holder), build.integer(i)})));
  }
}

}  // namespace scm2cpp::expander

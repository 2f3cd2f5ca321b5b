// Quotation, procedures, assignment, definitions, and the forms that wrap code in a procedure.
#include <array>

#include "expander/core/body.hpp"
#include "expander/core/expression.hpp"
#include "expander/forms/formals.hpp"
#include "expander/forms/keywords.hpp"

namespace scm2cpp::expander {
namespace {

// (quote datum)
tree::Expression* expand_quote(const Form& form) {
  form.expect_at_most(1);
  return form.builder().quote(form.operand(0, "a datum"));
}

// (begin form ...)
SyntaxList splice_begin(const Form& form) {
  const SyntaxSpan forms = form.operands_from(0);
  return {forms.begin(), forms.end()};
}

// (lambda formals body ...)
tree::Expression* expand_lambda(const Form& form) {
  const Syntax& formals = form.operand(0, "a list of variables");
  return form.builder().make(
      tree::Lambda{{}, {expand_lambda_clause(form, formals, form.operands_from(1), form.scope())}});
}

// (case-lambda (formals body ...) ...)
tree::Expression* expand_case_lambda(const Form& form) {
  tree::Lambda lambda;
  for (const Syntax* clause : form.operands_from(0)) {
    const SyntaxList parts = form.list(*clause, "a clause of formals and a body", 2);
    lambda.clauses.push_back(
        expand_lambda_clause(form, *parts[0], SyntaxSpan(parts).subspan(1), form.scope()));
  }
  return form.builder().make(std::move(lambda));
}

// (set! variable expression)
tree::Expression* expand_set(const Form& form) {
  Context& context = form.context();
  const Syntax& target = form.identifier(form.operand(0, "a variable"));
  const auto* macro = binding_as<const Macro>(resolve(*target.name(), form.scope()).binding);
  if (macro && macro->reach() == Macro::Reach::assignments) {
    return form.expand(apply_macro(context, *macro, *target.name(), form.whole(), form.scope()));
  }
  const Syntax& value = form.operand(1, "a value");
  form.expect_at_most(2);
  tree::Variable* variable = assignable_variable(context, target, form.scope());
  variable->is_assigned = true;
  return form.builder().make(
      tree::Assign{variable, expand_initialiser(context, value, form.scope(), variable->name)});
}

// The procedure of (define ((name . outer) . inner) body ...), from its lists of formals.
tree::Expression* expand_curried(const Form& form, SyntaxSpan formals, const Scope& scope,
                                 const std::string& name) {
  const TreeBuilder build = form.builder();
  if (formals.size() == 1) {
    return build.make(tree::Lambda{
        name, {expand_lambda_clause(form, *formals.back(), form.operands_from(1), scope)}});
  }
  const Nesting nesting(form.context(), form.whole());
  LocalScope locals(form.context(), scope);
  const tree::Formals variables = FormalsSyntax(form, *formals.back()).bind(locals);
  const tree::Expression* inner =
      expand_curried(form, formals.first(formals.size() - 1), locals.scope(), name);
  return build.make(tree::Lambda{name, {{variables, inner}}});
}

// (define variable expression)
// (define (variable . formals) body ...)
void define_define(const Form& form, Definitions& definitions) {
  const Syntax* target = &form.operand(0, "a variable");
  SyntaxList formals;
  for (; target->pair(); target = target->pair()->first) formals.push_back(target->pair()->rest);
  tree::Variable* variable = definitions.define_variable(form.identifier(*target));
  definitions.defer_definition(form.whole(), [form, formals, variable](Expressions& out) {
    const tree::Expression* value = nullptr;
    if (formals.empty()) {
      form.expect_at_most(2);
      value = expand_initialiser(form.context(), form.operand(1, "a value"), form.scope(),
                                 variable->name);
    } else {
      const Nesting nesting(form.context(), form.whole());
      value = expand_curried(form, formals, form.scope(), variable->name);
    }
    out.push_back(form.builder().define(variable, value));
  });
}

// (define-values formals expression)
void define_values(const Form& form, Definitions& definitions) {
  const FormalsSyntax parameters(form, form.operand(0, "a list of variables"));
  if (definitions.is_top_level()) {
    // A top level lets a name be defined again, so it would not notice a duplicate.
    LocalScope duplicates(form.context(), form.scope());
    for (const Syntax* each : parameters.all()) duplicates.bind(*each, Faulty{});
  }
  std::vector<tree::Variable*> variables;
  for (const Syntax* each : parameters.all()) {
    variables.push_back(definitions.define_variable(*each));
  }
  tree::Variable* holder = definitions.define_hidden_variable("values", form.whole().span);
  definitions.defer_definition(form.whole(), [=](Expressions& out) {
    form.expect_at_most(2);
    const tree::Expression* producer = form.expand(form.operand(1, "an expression"));
    define_from_values(form.builder(), parameters, variables, holder, producer, out);
  });
}

// (parameterize ((parameter value) ...) body ...)
tree::Expression* expand_parameterize(const Form& form) {
  const TreeBuilder build = form.builder();
  tree::Let evaluated{};
  std::array<Expressions, 2> columns;
  for (const Syntax* binding :
       form.list(form.operand(0, "a list of bindings"), "a list of bindings")) {
    const SyntaxList parts = form.list(*binding, "a binding (parameter value)", 2, 2);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      tree::Variable* variable = build.temporary(i == 0 ? "parameter" : "value");
      evaluated.bindings.push_back({variable, form.expand(*parts[i])});
      columns[i].push_back(build.reference(variable));
    }
  }
  const tree::Expression* body = expand_body(form, form.operands_from(1), form.scope());
  evaluated.body = build.call_internal(
      "control", "%parameterize",
      {build.call_primitive(PrimitiveId::list, columns[0]),
       build.call_primitive(PrimitiveId::list, columns[1]), build.lambda({}, body)});
  return build.make(std::move(evaluated));
}

// (delay expression)
// (delay-force expression)
tree::Expression* expand_delay(const Form& form) {
  const TreeBuilder build = form.builder();
  form.expect_at_most(1);
  const Override in_procedure(form.context().surroundings.is_in_procedure, true);
  const tree::Expression* thunk = build.lambda({}, form.expand(form.operand(0, "an expression")));
  return build.call_internal("control", "%" + std::string(form.keyword().name), {thunk});
}

// (assert test)
// (assert test message irritant ...)
tree::Expression* expand_assert(const Form& form) {
  const TreeBuilder build = form.builder();
  const Syntax& test = form.operand(0, "a test");
  tree::Variable* value = build.temporary("asserted");
  const tree::Expression* tested = form.expand(test);
  Expressions irritants = expand_each(form.context(), form.operands_from(1), form.scope());
  irritants.insert(irritants.begin(), build.quote(test));
  return build.let(value, tested,
                   build.branch(build.reference(value), build.reference(value),
                                build.violation("assert", "assertion failed:", irritants)));
}

constexpr std::array basic_forms{
    Keyword{.name = "quote", .shape = "(quote datum)", .expand = expand_quote},
    Keyword{.name = "begin", .shape = "(begin form ...)", .splice = splice_begin},
    Keyword{.name = "lambda", .shape = "(lambda (variable ...) body ...)", .expand = expand_lambda},
    Keyword{.name = "case-lambda",
            .shape = "(case-lambda ((variable ...) body ...) ...)",
            .expand = expand_case_lambda},
    Keyword{.name = "set!", .shape = "(set! variable value)", .expand = expand_set},
    Keyword{.name = "define",
            .shape = "(define variable value) or (define (name variable ...) body ...)",
            .define = define_define},
    Keyword{.name = "define-values",
            .shape = "(define-values (variable ...) expression)",
            .define = define_values},
    Keyword{.name = "parameterize",
            .shape = "(parameterize ((parameter value) ...) body ...)",
            .expand = expand_parameterize},
    Keyword{.name = "delay", .shape = "(delay expression)", .expand = expand_delay},
    Keyword{.name = "delay-force", .shape = "(delay-force expression)", .expand = expand_delay},
    Keyword{.name = "assert",
            .shape = "(assert test irritant ...)",
            .expand = expand_assert,
            .is_extension = true},
};

}  // namespace

std::span<const Keyword> basic_keywords() { return basic_forms; }

}  // namespace scm2cpp::expander

// `let` and its kin, and the loops.
#include <algorithm>
#include <array>

#include "expander/core/body.hpp"
#include "expander/core/expression.hpp"
#include "expander/forms/formals.hpp"
#include "expander/forms/keywords.hpp"

namespace scm2cpp::expander {
namespace {

struct BindingClause {
  const Syntax* target;
  const Syntax* value;
  const Syntax* step;  // Only `do` has one.
};

enum class Target : std::uint8_t { variable, stepped_variable, formals };

std::vector<BindingClause> binding_clauses(const Form& form, std::size_t index, Target target) {
  constexpr std::array shapes{"a binding (variable value)", "a binding (variable value step)",
                              "a binding ((variable ...) expression)"};
  std::vector<BindingClause> clauses;
  const Syntax& list = form.operand(index, "a list of bindings");
  for (const Syntax* clause : form.list(list, "a list of bindings")) {
    const SyntaxList parts = form.list(*clause, shapes[static_cast<std::size_t>(target)], 2,
                                       target == Target::stepped_variable ? 3 : 2);
    if (target != Target::formals) form.identifier(*parts[0]);
    clauses.push_back({parts[0], parts[1], parts.size() == 3 ? parts[2] : nullptr});
  }
  return clauses;
}

tree::Expression* expand_value(const Form& form, const BindingClause& clause, const Scope& scope) {
  return expand_initialiser(form.context(), *clause.value, scope, clause.target->name()->text);
}

Expressions expand_values(const Form& form, const std::vector<BindingClause>& clauses,
                          const Scope& scope) {
  Expressions values;
  for (const BindingClause& clause : clauses) values.push_back(expand_value(form, clause, scope));
  return values;
}

std::vector<tree::Variable*> bind_targets(const std::vector<BindingClause>& clauses,
                                          LocalScope& locals) {
  std::vector<tree::Variable*> variables;
  variables.reserve(clauses.size());
  for (const BindingClause& clause : clauses) {
    variables.push_back(locals.bind_variable(*clause.target));
  }
  return variables;
}

// A built-in macro asks for a label by a `let`, named or not, of an identifier of its own that
// starts with %%.
void mark_if_label(const tree::Variable& variable, tree::Expression& value) {
  if (auto* lambda = std::get_if<tree::Lambda>(&value.form)) lambda->is_label = variable.is_label;
}

tree::Expression* make_loop(const TreeBuilder& build, tree::Variable* loop,
                            std::vector<tree::Variable*> variables, const tree::Expression* body,
                            Expressions values) {
  tree::Expression* procedure = build.lambda(std::move(variables), body, loop->name);
  mark_if_label(*loop, *procedure);
  return build.make(tree::Body{
      {build.define(loop, procedure), build.call(build.reference(loop), std::move(values))}});
}

// (let name ((variable value) ...) body ...)
tree::Expression* expand_named_let(const Form& form, const Syntax& name) {
  const Nesting nesting(form.context(), form.whole());
  const std::vector<BindingClause> clauses = binding_clauses(form, 1, Target::variable);
  Expressions values = expand_values(form, clauses, form.scope());
  LocalScope locals(form.context(), form.scope());
  tree::Variable* loop = locals.bind_variable(name);
  locals.nest();
  std::vector<tree::Variable*> variables = bind_targets(clauses, locals);
  const tree::Expression* body = expand_body(form, form.operands_from(2), locals.scope());
  return make_loop(form.builder(), loop, std::move(variables), body, std::move(values));
}

// (let ((variable value) ...) body ...)
// (let* ((variable value) ...) body ...)
tree::Expression* expand_let(const Form& form) {
  const bool is_sequential = form.keyword().name == "let*";
  const Syntax& first = form.operand(0, "a list of bindings");
  if (first.name() && !is_sequential) return expand_named_let(form, first);
  LocalScope locals(form.context(), form.scope());
  tree::Let let{};
  for (const BindingClause& clause : binding_clauses(form, 0, Target::variable)) {
    auto* value = expand_value(form, clause, is_sequential ? locals.scope() : form.scope());
    if (is_sequential) locals.nest();
    let.bindings.push_back({locals.bind_variable(*clause.target), value});
    mark_if_label(*let.bindings.back().variable, *value);
  }
  tree::Expression* body = expand_body(form, form.operands_from(1), locals.scope());
  let.body = body;
  return let.bindings.empty() ? body : form.builder().make(std::move(let));
}

bool is_lambda_expression(const tree::Expression* expression) {
  return std::holds_alternative<tree::Lambda>(expression->form);
}

// Whether the expression may capture its continuation, and so return more than once.
bool may_return_again(const tree::Expression* expression) {
  const auto* call = std::get_if<tree::Call>(&expression->form);
  if (!call) {
    return !is_lambda_expression(expression) &&
           !std::holds_alternative<tree::Constant>(expression->form) &&
           !std::holds_alternative<tree::Reference>(expression->form) &&
           !std::holds_alternative<tree::PrimitiveReference>(expression->form);
  }
  const auto* callee = std::get_if<tree::PrimitiveReference>(&call->procedure->form);
  return !callee || callee->primitive->convention == Convention::control ||
         std::any_of(call->arguments.begin(), call->arguments.end(), may_return_again);
}

// `letrec` stores no value until it has computed them all, and stores them all again if one of them
// returns again. A `lambda` is stored at once, since evaluating it cannot observe the difference.
Expressions define_together(const TreeBuilder& build, const std::vector<tree::Variable*>& variables,
                            const Expressions& values) {
  const auto procedures = std::count_if(values.begin(), values.end(), is_lambda_expression);
  const auto reentrant = std::count_if(values.begin(), values.end(), may_return_again);
  const std::size_t computed = values.size() - static_cast<std::size_t>(procedures);
  // When one value returns again, those before it must be as they were when its continuation was
  // captured. The operands of a call are saved with a continuation, and a body's variables are not.
  tree::Variable* holder = reentrant > 1 ? build.temporary("values") : nullptr;
  Expressions forms;
  Expressions held;
  Expressions stores;
  for (std::size_t i = 0; i < values.size(); ++i) {
    tree::Variable* variable = variables[i];
    const bool is_computed = !is_lambda_expression(values[i]);
    if (is_computed && reentrant > 0) variable->is_assigned = true;
    if (!is_computed || computed == 1) {
      forms.push_back(build.define(variable, values[i]));
    } else if (holder) {
      const Expressions place{build.reference(holder), build.integer(held.size())};
      stores.push_back(
          build.define(variable, build.call_primitive(PrimitiveId::vector_ref, place)));
      held.push_back(values[i]);
      if (held.size() == computed)
        forms.push_back(build.define(holder, build.call_primitive(PrimitiveId::vector, held)));
    } else {
      tree::Variable* temporary = build.temporary(variable->name);
      forms.push_back(build.define(temporary, values[i]));
      stores.push_back(build.define(variable, build.reference(temporary)));
    }
  }
  forms.insert(forms.end(), stores.begin(), stores.end());
  return forms;
}

// (letrec ((variable value) ...) body ...)
// (letrec* ((variable value) ...) body ...)
tree::Expression* expand_letrec(const Form& form) {
  const TreeBuilder build = form.builder();
  const std::vector<BindingClause> clauses = binding_clauses(form, 0, Target::variable);
  LocalScope locals(form.context(), form.scope());
  const std::vector<tree::Variable*> variables = bind_targets(clauses, locals);
  const Expressions values = expand_values(form, clauses, locals.scope());
  Expressions forms;
  if (form.keyword().name == "letrec") {
    forms = define_together(build, variables, values);
  } else {
    for (std::size_t i = 0; i < values.size(); ++i)
      forms.push_back(build.define(variables[i], values[i]));
  }
  forms.push_back(expand_body(form, form.operands_from(1), locals.scope()));
  return build.make(tree::Body{std::move(forms)});
}

// (let-values ((formals expression) ...) body ...)
// (let*-values ((formals expression) ...) body ...)
tree::Expression* expand_let_values(const Form& form) {
  const bool is_sequential = form.keyword().name == "let*-values";
  const std::vector<BindingClause> clauses = binding_clauses(form, 0, Target::formals);
  const Nesting nesting(form.context(), form.whole(), clauses.size());
  LocalScope locals(form.context(), form.scope());
  std::vector<tree::Receive> receives;
  for (const BindingClause& clause : clauses) {
    const tree::Expression* producer = expand_expression(
        form.context(), *clause.value, is_sequential ? locals.scope() : form.scope());
    if (is_sequential) locals.nest();
    receives.push_back({FormalsSyntax(form, *clause.target).bind(locals), producer, nullptr});
  }
  tree::Expression* result = expand_body(form, form.operands_from(1), locals.scope());
  for (std::size_t i = receives.size(); i-- > 0;) {
    receives[i].body = result;
    result = TreeBuilder(form.context(), clauses[i].value->span).make(std::move(receives[i]));
  }
  return result;
}

// (letrec-values ((formals expression) ...) body ...)
tree::Expression* expand_letrec_values(const Form& form) {
  const std::vector<BindingClause> clauses = binding_clauses(form, 0, Target::formals);
  LocalScope locals(form.context(), form.scope());
  std::vector<std::vector<tree::Variable*>> variables(clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    for (const Syntax* each : FormalsSyntax(form, *clauses[i].target).all()) {
      variables[i].push_back(locals.bind_variable(*each));
    }
  }
  Expressions forms;
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const TreeBuilder build(form.context(), clauses[i].value->span);
    const auto* producer = expand_expression(form.context(), *clauses[i].value, locals.scope());
    define_from_values(build, FormalsSyntax(form, *clauses[i].target), variables[i],
                       build.temporary("values"), producer, forms);
  }
  forms.push_back(expand_body(form, form.operands_from(1), locals.scope()));
  return form.builder().make(tree::Body{std::move(forms)});
}

// (do ((variable value step) ...) (test result ...) command ...)
tree::Expression* expand_do(const Form& form) {
  Context& context = form.context();
  const TreeBuilder build = form.builder();
  const Nesting nesting(context, form.whole(), 3);
  const std::vector<BindingClause> clauses = binding_clauses(form, 0, Target::stepped_variable);
  constexpr std::string_view exit_shape = "an exit clause (test result ...)";
  const SyntaxList exit = form.list(form.operand(1, exit_shape), exit_shape, 1);
  Expressions values = expand_values(form, clauses, form.scope());
  LocalScope locals(context, form.scope());
  std::vector<tree::Variable*> variables = bind_targets(clauses, locals);
  Expressions steps;
  for (const BindingClause& clause : clauses) {
    const Syntax& step = clause.step ? *clause.step : *clause.target;
    steps.push_back(expand_expression(context, step, locals.scope()));
  }
  const tree::Expression* test = expand_expression(context, *exit[0], locals.scope());
  const tree::Expression* result =
      exit.size() > 1 ? expand_body(form, SyntaxSpan(exit).subspan(1), locals.scope())
                      : build.unspecified();
  Expressions again;
  if (form.size() > 2) again.push_back(expand_body(form, form.operands_from(2), locals.scope()));
  tree::Variable* loop = build.temporary("do-loop");
  again.push_back(build.call(build.reference(loop), std::move(steps)));
  return make_loop(build, loop, std::move(variables),
                   build.branch(test, result, build.sequence(std::move(again))), std::move(values));
}

constexpr std::array binding_forms{
    Keyword{.name = "let",
            .shape = "(let ((variable value) ...) body ...) or "
                     "(let name ((variable value) ...) body ...)",
            .expand = expand_let},
    Keyword{
        .name = "let*", .shape = "(let* ((variable value) ...) body ...)", .expand = expand_let},
    Keyword{.name = "letrec",
            .shape = "(letrec ((variable value) ...) body ...)",
            .expand = expand_letrec},
    Keyword{.name = "letrec*",
            .shape = "(letrec* ((variable value) ...) body ...)",
            .expand = expand_letrec},
    Keyword{.name = "let-values",
            .shape = "(let-values (((variable ...) expression) ...) body ...)",
            .expand = expand_let_values},
    Keyword{.name = "let*-values",
            .shape = "(let*-values (((variable ...) expression) ...) body ...)",
            .expand = expand_let_values},
    Keyword{.name = "letrec-values",
            .shape = "(letrec-values (((variable ...) expression) ...) body ...)",
            .expand = expand_letrec_values,
            .is_extension = true},
    Keyword{.name = "do",
            .shape = "(do ((variable value step) ...) (test result ...) command ...)",
            .expand = expand_do},
};

}  // namespace

std::span<const Keyword> binding_keywords() { return binding_forms; }

}  // namespace scm2cpp::expander

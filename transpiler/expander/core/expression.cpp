#include "expander/core/expression.hpp"

#include "expander/core/suggestions.hpp"
#include "expander/core/top_level.hpp"

namespace scm2cpp::expander {
namespace {

// A variable that nothing defines. It is reported where it is first met.
tree::Variable* unbound_variable(Context& context, const Syntax& identifier, const Scope& scope,
                                 const Resolution& resolution) {
  TopLevel& top = *resolution.top;
  const auto [variable, is_new] = top.unbound_variable(*resolution.name, identifier.span);
  if (!is_new || top.is_for_eval()) return variable;
  // During the scan, this is a procedure that a transformer needs. It may mention a variable that
  // is defined further on, so the report waits for the end of the scan.
  if (top.is_scanning && context.surroundings.phase == 0) {
    top.unresolved_uses.push_back({&identifier, resolution.name});
  } else {
    report_unbound(context, identifier, *resolution.name,
                   resolution.name == identifier.name() ? scope : top.scope());
  }
  return variable;
}

// A transformer runs during expansion, when the local variables around it do not exist yet.
void check_phase(Context& context, const Syntax& identifier, const Resolution& resolution) {
  if (!resolution.local || resolution.local->phase == context.surroundings.phase) return;
  context.report(Message::variable_out_of_phase, identifier, identifier.name()->text)
      .note(Message::defined_here, resolution.local->identifier->span, identifier.name()->text);
  throw Rejected{};
}

[[noreturn]] void reject_non_variable(Context& context, const Syntax& identifier,
                                      const Binding& binding) {
  const std::string_view name = identifier.name()->text;
  if (const auto* keyword = binding_as<const Keyword>(binding)) {
    context.report(Message::keyword_as_variable, identifier, name)
        .note(Message::right_shape, {}, keyword->shape);
  } else if (const auto* macro = binding_as<const Macro>(binding)) {
    source::Diagnostic& diagnostic = context.report(Message::keyword_as_variable, identifier, name);
    if (!context.is_builtin(macro->span())) {
      diagnostic.note(Message::defined_here, macro->span(), name);
    }
  } else if (binding_as<const PatternVariable>(binding)) {
    context.report(Message::pattern_variable_outside_template, identifier, name);
  }
  throw Rejected{};
}

bool is_interaction_symbol(const Resolution& resolution) {
  return resolution.top && resolution.top->kind() == TopLevel::Kind::interaction &&
         !resolution.name->original;
}

// In the interaction environment, a name means its latest definition at the time it is evaluated,
// and its import only while it has none. Null if that makes no difference to this reference.
tree::Expression* refer_with_fallback(const TreeBuilder& build, const Resolution& resolution,
                                      source::Span span) {
  TopLevel& top = *resolution.top;
  const Name& name = *resolution.name;
  if (!resolution.is_imported) {
    const Binding import = top.shadowed_import(name);
    if (!is_value(import)) return nullptr;
    return build.make(
        tree::Reference{binding_as<tree::Variable>(resolution.binding), build.value_of(import)});
  }
  if (top.defines(name)) return nullptr;  // The import came after a definition, and replaced it.
  return build.make(
      tree::Reference{top.unbound_variable(name, span).first, build.value_of(resolution.binding)});
}

tree::Expression* expand_reference(Context& context, const Syntax& identifier, const Scope& scope) {
  const TreeBuilder build(context, identifier.span);
  const Resolution resolution = resolve(*identifier.name(), scope);
  if (!is_bound(resolution.binding)) {
    return build.reference(unbound_variable(context, identifier, scope, resolution));
  }
  if (!is_value(resolution.binding)) reject_non_variable(context, identifier, resolution.binding);
  check_phase(context, identifier, resolution);
  if (is_interaction_symbol(resolution)) {
    if (auto* reference = refer_with_fallback(build, resolution, identifier.span)) return reference;
  }
  tree::Expression* reference = build.value_of(resolution.binding);
  if (resolution.is_imported) resolution.top->note_use_of_import(*resolution.name, *reference);
  return reference;
}

tree::Expression* expand_call(Context& context, const Syntax& syntax, const Scope& scope) {
  if (!syntax.is_list()) {
    const Syntax& tail = tail_of(syntax);
    if (tail.is_cycle()) context.reject(Message::circular_code, syntax);
    context.reject(Message::dotted_call, syntax);
  }
  const Syntax& head = *syntax.pair()->first;
  if (const Keyword* declaration = find_declaration(context, syntax, scope)) {
    if (scope.top->kind() == TopLevel::Kind::environment) {
      context.reject(Message::declaration_in_environment, head, declaration->name);
    }
    context.reject(
        Message::misplaced_declaration, head, declaration->name,
        declaration->define ? "at the top level of a file" : "directly in `define-library`");
  }
  const std::size_t errors = context.diagnostics.error_count();
  const tree::Expression* procedure = expand_expression(context, head, scope);
  // The head may be a keyword that is misspelled or not imported, whose operands are no
  // expressions.
  if (const auto* reference = std::get_if<tree::Reference>(&procedure->form)) {
    const bool is_new_error = context.diagnostics.error_count() > errors && head.name();
    if (is_new_error && resembles_keyword(context, *head.name(), scope)) {
      context.mistaken_keywords.insert(reference->variable);
    }
    if (context.mistaken_keywords.contains(reference->variable)) throw Rejected{};
  }
  Expressions arguments = expand_each(context, items_of(*syntax.pair()->rest), scope);
  tree::Expression* call = TreeBuilder(context, syntax.span).call(procedure, std::move(arguments));
  const bool is_checked = !scope.top->is_builtin() && !(syntax.origin && syntax.origin->is_builtin);
  if (is_checked && context.diagnostics.error_count() == errors) {
    context.written_calls.push_back({call, &syntax});
  }
  return call;
}

tree::Expression* expand_form(const Form& form) {
  const Keyword& keyword = form.keyword();
  if (keyword.expand) return keyword.expand(form);
  if (keyword.splice) {
    return form.builder().sequence(expand_each(form.context(), keyword.splice(form), form.scope()));
  }
  if (keyword.define)
    form.context().reject(Message::misplaced_definition, form.whole(), keyword.name);
  form.reject(Message::misplaced_keyword, *form.whole().pair()->first, keyword.name);
}

tree::Expression* expand_uncovered(Context& context, const Uncovered& uncovered,
                                   const Scope& scope) {
  const Syntax& syntax = *uncovered.syntax;
  if (uncovered.keyword) return expand_form(Form(context, *uncovered.keyword, syntax, scope));
  if (syntax.name()) return expand_reference(context, syntax, scope);
  if (syntax.pair()) return expand_call(context, syntax, scope);
  if (syntax.is_empty()) context.reject(Message::empty_call, syntax);
  if (syntax.is_cycle()) context.reject(Message::circular_code, syntax);
  return TreeBuilder(context, syntax.span).quote(syntax);
}

}  // namespace

void report_unbound(Context& context, const Syntax& identifier, const Name& name,
                    const Scope& scope) {
  const bool is_allowed =
      scope.top->kind() == TopLevel::Kind::script || context.options.allow_unbound;
  const Message message =
      is_allowed ? Message::unbound_variable_allowed : Message::unbound_variable;
  explain_unbound(context, context.report(message, identifier, name.text), name, scope);
}

const Syntax& apply_macro(Context& context, const Macro& macro, const Name& keyword,
                          const Syntax& use, const Scope& scope) {
  const std::size_t depth = use.origin ? use.origin->depth + 1 : 1;
  if (depth > context.options.limits.expansion_depth) {
    context.report(Message::expansion_too_deep, use, keyword.text,
                   context.options.limits.expansion_depth);
    throw Abandoned{};
  }
  context.set_latest_form(use);
  context.charge(1);
  const MacroStep& step = context.make(MacroStep{use.span, use.origin, keyword.text, &macro.scope(),
                                                 depth, context.is_builtin(macro.span())});
  return macro.transcribe(context, use, scope, step);
}

const Keyword* find_declaration(const Context& context, const Syntax& form, const Scope& scope) {
  for (const Keyword& keyword : context.declarations) {
    if (!form.starts_with(keyword.name)) continue;
    return is_bound(resolve(*form.pair()->first->name(), scope).binding) ? nullptr : &keyword;
  }
  return nullptr;
}

Uncovered uncover(Context& context, const Syntax& syntax, const Scope& scope) {
  const Syntax* current = &syntax;
  while (true) {
    const bool is_call = current->pair() != nullptr;
    const Name* head = is_call ? current->pair()->first->name() : current->name();
    if (!head) return {current, nullptr};
    const Binding binding = resolve(*head, scope).binding;
    if (std::holds_alternative<Faulty>(binding)) throw Rejected{};
    const auto* macro = binding_as<const Macro>(binding);
    if (!macro || (!is_call && macro->reach() == Macro::Reach::calls)) {
      return {current, is_call ? binding_as<const Keyword>(binding) : nullptr};
    }
    current = &apply_macro(context, *macro, *head, *current, scope);
  }
}

tree::Expression* expand_expression(Context& context, const Syntax& syntax, const Scope& scope) {
  const Nesting nesting(context, syntax);
  context.set_latest_form(syntax);
  try {
    return expand_uncovered(context, uncover(context, syntax, scope), scope);
  } catch (const Rejected&) {
    if (context.diagnostics.is_full()) throw Abandoned{};
    context.charge(Context::cost_of_rejection);
    return TreeBuilder(context, syntax.span).unspecified();
  }
}

tree::Expression* expand_initialiser(Context& context, const Syntax& syntax, const Scope& scope,
                                     std::string_view name) {
  tree::Expression* value = expand_expression(context, syntax, scope);
  if (auto* lambda = std::get_if<tree::Lambda>(&value->form); lambda && lambda->name.empty()) {
    lambda->name = name;
  }
  return value;
}

Expressions expand_each(Context& context, SyntaxSpan expressions, const Scope& scope) {
  Expressions expanded;
  expanded.reserve(expressions.size());
  for (const Syntax* each : expressions) {
    expanded.push_back(expand_expression(context, *each, scope));
  }
  return expanded;
}

tree::Variable* assignable_variable(Context& context, const Syntax& identifier,
                                    const Scope& scope) {
  const Resolution resolution = resolve(*identifier.name(), scope);
  const Binding& binding = resolution.binding;
  if (!is_bound(binding)) return unbound_variable(context, identifier, scope, resolution);
  if (!is_value(binding)) reject_non_variable(context, identifier, binding);
  check_phase(context, identifier, resolution);
  auto* variable = binding_as<tree::Variable>(binding);
  if (resolution.is_imported) {
    const bool is_lenient =
        resolution.top->kind() == TopLevel::Kind::script || resolution.top->is_for_eval();
    if (!is_lenient || (variable && !context.is_builtin(variable->span))) {
      context.reject(Message::assigned_import, identifier, identifier.name()->text);
    }
    variable = resolution.top->take_over_import(*resolution.name, identifier.span);
  }
  if (is_interaction_symbol(resolution)) {
    variable->replaces_import = is_value(resolution.top->shadowed_import(*resolution.name));
  }
  return variable;
}

}  // namespace scm2cpp::expander

#include "expander/core/body.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "expander/core/expression.hpp"

namespace scm2cpp::expander {

Definitions::Definitions(Context& context, TopLevel& top) : context_(context), top_(top) {}

Definitions::Definitions(Context& context, const Scope& outer)
    : context_(context), top_(*outer.top), locals_(std::in_place, context, outer) {}

Definitions::~Definitions() {
  // The latest scopes close first, which finds each binding at the front of its name's list.
  while (!nested_.empty()) nested_.pop_back();
}

void Definitions::scan(SyntaxSpan forms) {
  if (!is_top_level()) return scan_each(forms);
  scan_part(forms);
  finish_scan();
}

void Definitions::scan_part(SyntaxSpan forms) {
  const Override scanning(top_.is_scanning, true);
  scan_each(forms);
}

void Definitions::finish_scan() {
  // Code that a transformer needed was expanded during the scan, when later definitions were not
  // yet known. What it mentioned can be checked now.
  for (const TopLevel::UnresolvedUse& use : std::exchange(top_.unresolved_uses, {})) {
    if (!binding_as<tree::Variable>(top_.resolve(*use.name).binding)) {
      report_unbound(context_, *use.identifier, *use.name, top_.scope());
    }
  }
}

void Definitions::scan_each(SyntaxSpan forms) {
  SyntaxList pending(forms.rbegin(), forms.rend());
  while (!pending.empty()) {
    const Syntax& form = *pending.back();
    pending.pop_back();
    try {
      scan_form(form, pending);
    } catch (const Rejected&) {
      if (context_.diagnostics.is_full()) throw Abandoned{};
      context_.charge(Context::cost_of_rejection);
      final_definition_ = nullptr;
    }
  }
}

void Definitions::scan_form(const Syntax& syntax, SyntaxList& pending) {
  context_.set_latest_form(syntax);
  context_.charge(1);
  final_definition_ = nullptr;
  auto [form, keyword] = uncover(context_, syntax, scope());
  const bool takes_declarations = is_top_level() && top_.kind() != TopLevel::Kind::environment;
  if (!keyword && takes_declarations) keyword = find_declaration(context_, *form, scope());
  if (keyword && keyword->splice) {
    const SyntaxList spliced = keyword->splice(Form(context_, *keyword, *form, scope()));
    pending.insert(pending.end(), spliced.rbegin(), spliced.rend());
  } else if (keyword && keyword->define) {
    final_definition_ = form;
    keyword->define(Form(context_, *keyword, *form, scope()), *this);
  } else {
    defer_expression(*form, [&context = context_, form = form, &scope = scope()](Expressions& out) {
      out.push_back(expand_expression(context, *form, scope));
    });
  }
}

tree::Variable* Definitions::define_variable(const Syntax& identifier) {
  return new_variables_.emplace_back(locals_ ? locals_->bind_variable(identifier)
                                             : top_.define_variable(identifier));
}

tree::Variable* Definitions::define_hidden_variable(std::string_view name, source::Span span) {
  tree::Variable* variable = &context_.make_variable(name, span);
  variable->is_global = is_top_level();
  if (is_top_level()) context_.retain();
  return new_variables_.emplace_back(variable);
}

void Definitions::define_keyword(const Syntax& identifier, const Binding& binding) {
  if (locals_) {
    locals_->bind(identifier, binding);
  } else {
    top_.define(*identifier.name(), binding);
  }
}

void Definitions::defer_definition(const Syntax& syntax, DeferredForm::SecondPass second_pass) {
  context_.charge(3);
  deferred_.emplace_back(syntax, top_, std::exchange(new_variables_, {}), std::move(second_pass));
  if (is_top_level()) context_.global_definitions.add(deferred_.back(), top_);
}

void Definitions::defer_expression(const Syntax& syntax, DeferredForm::SecondPass second_pass) {
  new_variables_.clear();
  final_definition_ = nullptr;
  defer_definition(syntax, std::move(second_pass));
}

void Definitions::scan_nested(const Form& form, std::unique_ptr<LocalScope> keywords,
                              SyntaxSpan body) {
  const Nesting nesting(context_, form.whole());
  auto owner = std::make_unique<Definitions>(context_, keywords->scope());
  Definitions& nested = *owner;
  nested_.push_back({std::move(keywords), std::move(owner)});
  nested.scan(body);
  if (nested.final_definition_) {
    adopt(nested);
    if (is_top_level()) keep_open();
    return;
  }
  const std::array scopes{&*nested.locals_, nested_.back().keywords.get()};
  for (LocalScope* locals : scopes) locals->suspend();
  defer_expression(form.whole(), [&nested, scopes, &whole = form.whole()](Expressions& out) {
    const Nesting deeper(nested.context_, whole);
    for (LocalScope* locals : scopes) locals->resume();
    out.push_back(nested.expand_as_body(whole.span));
    for (LocalScope* locals : scopes) locals->suspend();
  });
}

void Definitions::adopt(Definitions& nested) {
  std::vector<const LocalBinding*> adopted;
  for (const auto* local = nested.scope().bindings; local; local = local->next_in_scope) {
    adopted.push_back(local);
  }
  context_.charge(adopted.size());
  std::for_each(adopted.rbegin(), adopted.rend(), [&](const LocalBinding* local) {
    define_keyword(*local->identifier, local->binding);
  });
  for (DeferredForm& each : nested.deferred_) {
    new_variables_ = each.variables();
    for (tree::Variable* variable : new_variables_) variable->is_global = is_top_level();
    defer_definition(*nested.final_definition_, [&context = context_, &each](Expressions& out) {
      out = each.expand(context);
    });
  }
}

void Definitions::keep_open() {
  context_.retain();
  if (locals_) locals_->keep_open();
  if (nested_.empty()) return;
  // A top level calls this after each let-syntax that defines something, so only its last is new.
  for (std::size_t i = locals_ ? 0 : nested_.size() - 1; i < nested_.size(); ++i) {
    nested_[i].keywords->keep_open();
    nested_[i].body->keep_open();
  }
}

tree::Expression* Definitions::expand_as_body(source::Span span) {
  const TreeBuilder build(context_, span);
  Expressions forms = expand_all(context_, deferred_);
  if (final_definition_) context_.reject(Message::body_ends_with_definition, *final_definition_);
  const auto is_define = [](const tree::Expression* form) {
    return std::holds_alternative<tree::Define>(form->form);
  };
  if (std::none_of(forms.begin(), forms.end(), is_define)) return build.sequence(std::move(forms));
  // An empty `begin` may stand for the last expression.
  if (is_define(forms.back())) forms.push_back(build.unspecified());
  return build.make(tree::Body{std::move(forms)});
}

tree::Expression* expand_body(const Form& form, SyntaxSpan body, const Scope& scope) {
  if (body.empty()) form.reject_missing(form.whole(), "a body");
  Definitions definitions(form.context(), scope);
  definitions.scan(body);
  return definitions.expand_as_body(form.whole().span);
}

}  // namespace scm2cpp::expander

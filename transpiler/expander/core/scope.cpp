#include "expander/core/scope.hpp"

#include <utility>

#include "expander/core/context.hpp"
#include "expander/core/top_level.hpp"

namespace scm2cpp::expander {
namespace {

bool encloses(const Scope& outer, const Scope& inner) {
  const Scope* scope = &inner;
  while (scope->depth > outer.depth) {
    scope = scope->ancestor->depth >= outer.depth ? scope->ancestor : scope->parent;
  }
  return scope == &outer;
}

const LocalBinding* find_local(const Name& name, const Scope& scope) {
  if (scope.depth == 0) return nullptr;
  const LocalBinding* local = name.locals;
  while (local && !encloses(*local->scope, scope)) local = local->next_of_name;
  return local;
}

void link_to_name(LocalBinding& local) {
  LocalBinding** link = &local.identifier->name()->locals;
  while (*link && (*link)->scope->depth > local.scope->depth) link = &(*link)->next_of_name;
  local.next_of_name = *link;
  *link = &local;
}

bool is_variable_of_transformer(const LocalBinding& local) {
  return local.phase > 0 && binding_as<tree::Variable>(local.binding);
}

bool outlives_its_scope(const LocalBinding& local) {
  return local.scope->outlives_closing &&
         (binding_as<const Macro>(local.binding) || binding_as<const Keyword>(local.binding) ||
          is_variable_of_transformer(local));
}

// The ancestors of skew-binary lists: Myers, "An applicative random-access stack".
const Scope* far_ancestor(const Scope& parent) {
  const Scope* once = parent.ancestor;
  const Scope* twice = once ? once->ancestor : nullptr;
  return twice && parent.depth - once->depth == once->depth - twice->depth ? twice : &parent;
}

}  // namespace

Resolution resolve(const Name& name, const Scope& scope) {
  const Name* current = &name;
  const Scope* where = &scope;
  while (true) {
    if (const LocalBinding* local = find_local(*current, *where)) return {local->binding, local};
    const Resolution resolution = where->top->resolve(*current);
    if (is_bound(resolution.binding) || !current->original) return resolution;
    where = current->scope;
    current = current->original;
  }
}

bool mean_the_same(const Name& left, const Scope& left_scope, const Name& right,
                   const Scope& right_scope) {
  const Binding binding = resolve(left, left_scope).binding;
  if (binding != resolve(right, right_scope).binding) return false;
  return is_bound(binding) || left.symbol == right.symbol;
}

bool is_keyword(const Syntax& syntax, const Scope& scope, std::string_view keyword) {
  const Name* name = syntax.name();
  if (!name) return false;
  // Built-in libraries rename no keywords, and looking a name up there may load more of them.
  const bool is_plain_builtin = !name->original && scope.top->is_builtin();
  if (is_plain_builtin && name->text != keyword) return false;
  const Binding binding = resolve(*name, scope).binding;
  if (const auto* bound = binding_as<const Keyword>(binding)) return bound->name == keyword;
  return !is_bound(binding) && name->text == keyword;
}

void keep_for_templates(Context& context, const Scope& scope) {
  context.retain();
  for (const Scope* each = &scope; each->parent && !each->outlives_closing; each = each->parent) {
    each->outlives_closing = true;
  }
}

LocalScope::LocalScope(Context& context, const Scope& outer) : context_(context), outer_(&outer) {
  open_within(outer);
}

LocalScope::~LocalScope() {
  suspend();
  for (const Scope* scope = innermost_; scope != outer_; scope = scope->parent) {
    for (LocalBinding* local = scope->bindings; local; local = local->next_in_scope) {
      if (is_variable_of_transformer(*local)) local->phase = LocalBinding::no_phase;
    }
  }
}

void LocalScope::suspend() {
  if (std::exchange(is_suspended_, true)) return;
  for (const Scope* scope = innermost_; scope != outer_; scope = scope->parent) {
    for (const LocalBinding* local = scope->bindings; local; local = local->next_in_scope) {
      if (outlives_its_scope(*local)) continue;
      LocalBinding** link = &local->identifier->name()->locals;
      while (*link != local) link = &(*link)->next_of_name;
      *link = local->next_of_name;
    }
  }
}

void LocalScope::resume() {
  if (!std::exchange(is_suspended_, false)) return;
  for (const Scope* scope = innermost_; scope != outer_; scope = scope->parent) {
    for (LocalBinding* local = scope->bindings; local; local = local->next_in_scope) {
      if (!outlives_its_scope(*local)) link_to_name(*local);
    }
  }
}

void LocalScope::open_within(const Scope& parent) {
  innermost_ = &context_.make(Scope{parent.top, &parent, far_ancestor(parent), parent.depth + 1});
}

void LocalScope::nest() { open_within(*innermost_); }

void LocalScope::bind(const Syntax& identifier, const Binding& binding) {
  const Name& name = *identifier.name();
  if (const LocalBinding* earlier = find_local(name, *innermost_);
      earlier && earlier->scope == innermost_) {
    context_.report(Message::duplicate_binding, identifier, name.text)
        .note(Message::first_bound_here, earlier->identifier->span, name.text);
  }
  innermost_->bindings =
      &context_.make(LocalBinding{&identifier, binding, innermost_, context_.surroundings.phase,
                                  nullptr, innermost_->bindings});
  link_to_name(*innermost_->bindings);
}

tree::Variable* LocalScope::bind_variable(const Syntax& identifier) {
  tree::Variable* variable = &context_.make_variable(identifier.name()->text, identifier.span);
  const MacroStep* step = identifier.name()->step;
  variable->is_label = step && step->is_builtin && variable->name.starts_with("%%");
  bind(identifier, variable);
  return variable;
}

}  // namespace scm2cpp::expander

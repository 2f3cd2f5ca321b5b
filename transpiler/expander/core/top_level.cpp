#include "expander/core/top_level.hpp"

#include <algorithm>

#include "expander/core/context.hpp"

namespace scm2cpp::expander {
namespace {

// The last version that is no later than `now`, or null.
template <class Version>
const Version* version_at(const std::vector<Version>& history, TopLevel::Time now) {
  const auto later = std::partition_point(history.begin(), history.end(),
                                          [&](const Version& each) { return each.time <= now; });
  return later == history.begin() ? nullptr : &*(later - 1);
}

// Reports two imports that give a name different meanings, and says whether the later one wins.
// Libraries for other systems often export their own `assoc` or `fold`, so a clash with a built-in
// library is no error.
bool settle_import_clash(Context& context, const Name& name, const Import& earlier,
                         const Import& later) {
  const bool earlier_is_builtin = earlier.is_builtin();
  const bool later_is_builtin = later.is_builtin();
  const bool later_wins = earlier_is_builtin || !later_is_builtin;
  const std::string_view first = earlier.library_name();
  const std::string_view second = later.library_name();
  source::Diagnostic& diagnostic =
      earlier_is_builtin || later_is_builtin
          ? context.report(Message::import_overrides, later.syntax(), name.text, first, second,
                           later_wins ? second : first)
          : context.report(Message::import_clash, later.syntax(), name.text, first, second);
  diagnostic.note(Message::leave_out_import, earlier.syntax().span, name.text);
  return later_wins;
}

}  // namespace

void TopLevel::add_import(std::unique_ptr<Import> set) {
  context_.retain();
  imports_.push_back(std::move(set));
  import_times_.push_back(now);
  imported_.clear();
  changes.has_import = true;
}

tree::Variable* TopLevel::make_global(const Name& name, source::Span span) {
  context_.retain();
  tree::Variable* variable = &context_.make_variable(name.text, span);
  variable->is_global = true;
  if (name.original) return variable;
  variables_.emplace_back(&name, variable);
  named_.insert(variable);
  return variable;
}

// The latest that the name has been defined as. Null if it has never been a variable.
tree::Variable* TopLevel::existing_variable(const Name& name) const {
  const auto found = definitions_.find(&name);
  if (found == definitions_.end()) return nullptr;
  for (auto version = found->second.rbegin(); version != found->second.rend(); ++version) {
    if (auto* variable = binding_as<tree::Variable>(version->binding)) return variable;
  }
  return nullptr;
}

tree::Variable* TopLevel::define_variable(const Syntax& identifier) {
  const Name& name = *identifier.name();
  tree::Variable* variable = existing_variable(name);
  if (variable) {
    variable->is_assigned = true;
  } else if (const auto used = unbound_.find(&name); used != unbound_.end()) {
    variable = used->second;
    variable->span = identifier.span;
  } else {
    variable = make_global(name, identifier.span);
  }
  define(name, variable);
  if (kind_ == Kind::interaction) changes.defined_variables.push_back(variable);
  redirect_uses(name, variable);
  return variable;
}

void TopLevel::define(const Name& name, const Binding& binding) {
  History& history = definitions_[&name];
  const bool is_current = !history.empty() && history.back().binding == binding &&
                          (import_times_.empty() || import_times_.back() < history.back().time);
  if (is_current) return;
  context_.retain();
  tick();
  history.push_back({now, binding, stamp});
  if (kind_ == Kind::interaction) changes.defined_names.push_back(&name);
  if (name.original) hidden_.emplace(&symbol_of(name), &name);
}

const TopLevel::History& TopLevel::imported(const Name& name) {
  if (const auto known = imported_.find(&name); known != imported_.end()) return known->second;
  History history;
  const Import* provider = nullptr;
  for (std::size_t i = 0; i < imports_.size(); ++i) {
    const Binding binding = imports_[i]->find(name);
    if (!is_bound(binding)) continue;
    if (history.empty() || history.back().time != import_times_[i]) {
      history.push_back({import_times_[i], binding});
    } else if (binding != history.back().binding &&
               settle_import_clash(context_, name, *provider, *imports_[i])) {
      history.back().binding = binding;
    } else {
      continue;
    }
    provider = imports_[i].get();
    // The imports of a built-in library do not clash, so the rest need not be loaded to check.
    if (is_builtin()) break;
  }
  return imported_[&name] = std::move(history);
}

// Whether a use of an imported name means a definition that comes later in the top level. If both
// are variables it does, and the new variable holds the imported value until it is defined. An
// imported macro gives way only inside a procedure, and a special form of R7RS never does.
bool TopLevel::later_definition_wins(const Binding& later, const Binding& import) const {
  if (!binding_as<tree::Variable>(later)) return false;
  return is_value(import) ||
         (context_.surroundings.is_in_procedure && gives_way_in_procedures(import));
}

bool TopLevel::gives_way_in_procedures(const Binding& import) {
  const auto* keyword = binding_as<const Keyword>(import);
  return keyword ? keyword->is_extension : !is_value(import);
}

Resolution TopLevel::resolve(const Name& name) {
  const auto own = [&](const Binding& binding) { return Resolution{binding, {}, this, &name}; };
  const auto from_import = [&](const Binding& binding) {
    return Resolution{binding, {}, this, &name, true};
  };
  const auto found = definitions_.find(&name);
  const History* history = found == definitions_.end() ? nullptr : &found->second;
  const Version* defined = history ? version_at(*history, now) : nullptr;
  const Version* later = history && !history->empty() && !defined ? &history->front() : nullptr;
  if (name.original) return own(defined ? defined->binding : later ? later->binding : Unbound{});
  if (mentions) mentions->push_back(&name);
  if (defined && (import_times_.empty() || import_times_.back() < defined->time)) {
    return own(defined->binding);
  }

  const History& imports = imported(name);
  const Version* import = version_at(imports, now);
  if (defined && (!import || import->time < defined->time)) return own(defined->binding);
  if (later && import && is_value(import->binding)) {
    // The name may be a macro for a while before it is a variable again.
    if (tree::Variable* variable = existing_variable(name)) return own(variable);
  }
  if (later && (!import || later_definition_wins(later->binding, import->binding))) {
    return own(later->binding);
  }
  if (import) return from_import(import->binding);
  return imports.empty() ? own(Unbound{}) : from_import(imports.front().binding);
}

TopLevel::Standing TopLevel::standing_of(const Name& name) {
  const auto found = definitions_.find(&name);
  const Version* defined = found == definitions_.end() ? nullptr : version_at(found->second, now);
  const Version* import = version_at(imported(name), now);
  return {.definition = defined ? defined->binding : Unbound{},
          .stamp = defined ? defined->stamp : Stamp::none,
          .import = import ? import->binding : Unbound{},
          .is_imported = import && (!defined || defined->time <= import->time)};
}

Binding TopLevel::shadowed_import(const Name& name) {
  const auto found = definitions_.find(&name);
  if (found == definitions_.end()) return Unbound{};
  const Version* import = version_at(imported(name), found->second.front().time);
  return import ? import->binding : Unbound{};
}

std::pair<tree::Variable*, bool> TopLevel::unbound_variable(const Name& name, source::Span span) {
  const auto [entry, is_new] = unbound_.try_emplace(&name, nullptr);
  if (is_new) entry->second = make_global(name, span);
  return {entry->second, is_new};
}

void TopLevel::note_use_of_import(const Name& name, tree::Expression& use) {
  if (kind_ != Kind::script) return;
  uses_of_imports_[&name].push_back({&use, is_bound(standing_of(name).definition)});
}

std::unordered_map<const tree::Expression*, const Name*> TopLevel::overridable_uses() const {
  std::unordered_map<const tree::Expression*, const Name*> all;
  for (const auto& [name, uses] : uses_of_imports_) {
    for (const UseOfImport& use : uses) {
      if (!use.hides_definition) all.emplace(use.expression, name);
    }
  }
  return all;
}

void TopLevel::redirect_uses(const Name& name, tree::Variable* variable) {
  const auto uses = uses_of_imports_.find(&name);
  if (uses == uses_of_imports_.end()) return;
  for (const UseOfImport& use : uses->second) use.expression->form = tree::Reference{variable};
  uses_of_imports_.erase(uses);
}

tree::Variable* TopLevel::take_over_import(const Name& name, source::Span span) {
  // The interaction environment keeps one variable for each name, which earlier code has too.
  tree::Variable* variable =
      kind_ == Kind::interaction ? existing_variable(name) : make_global(name, span);
  if (!variable) variable = unbound_variable(name, span).first;
  // The clock ticks after an import, so every form that can see it is later than this.
  const Time time = version_at(imported(name), now) ? version_at(imported(name), now)->time : now;
  History& history = definitions_[&name];
  const auto position = std::partition_point(
      history.begin(), history.end(), [&](const Version& each) { return each.time <= time; });
  history.insert(position, {time + 1, variable});
  redirect_uses(name, variable);
  return variable;
}

std::optional<std::unordered_set<const Name*>> TopLevel::symbols_in_macros() const {
  std::unordered_set<const Name*> symbols;
  for (const auto& [name, history] : definitions_) {
    for (const Version& version : history) {
      const auto* macro = binding_as<const Macro>(version.binding);
      if (!macro || macro->scope().top != this) continue;
      // One from within a let-syntax can use the macros that are bound there.
      if (&macro->scope() != &scope_ || !macro->list_inserted_symbols(symbols)) return std::nullopt;
    }
  }
  return symbols;
}

const Name* TopLevel::hidden_definition(const Name& symbol) const {
  const auto found = hidden_.find(&symbol);
  return found == hidden_.end() ? nullptr : found->second;
}

std::vector<const Name*> TopLevel::names() {
  std::vector<const Name*> all;
  for (const auto& [name, history] : definitions_) {
    if (!name->original) all.push_back(name);
  }
  sort_by_spelling(all);
  for (const std::unique_ptr<Import>& set : imports_) {
    const std::vector<const Name*> offered = set->names();
    all.insert(all.end(), offered.begin(), offered.end());
  }
  return all;
}

}  // namespace scm2cpp::expander

#include "expander/libraries/import_set.hpp"

#include "expander/core/context.hpp"
#include "expander/core/suggestions.hpp"
#include "expander/libraries/libraries.hpp"

namespace scm2cpp::expander {
namespace {

// (only x) is the name of a library, and (only (x) y) an operation on a set: the second item of an
// operation is a list.
bool is_import_operator(const Syntax& set) {
  if (!set.is_list() || set.length() < 2) return false;
  const bool has_set = set.pair()->rest->pair()->first->pair() != nullptr;
  return has_set &&
         (set.starts_with("only") || set.starts_with("except") || set.starts_with("prefix") ||
          set.starts_with("rename") || set.starts_with("for") || set.starts_with("library"));
}

}  // namespace

void ImportSet::load() {
  if (library_) return;
  try {
    load(syntax_);
  } catch (const Rejected&) {
    library_ = nullptr;
    renaming_.reset();
    throw;
  }
}

void ImportSet::load(const Syntax& set) {
  if (!is_import_operator(set)) {
    library_ = &libraries_.import(set, search_);
    return;
  }
  const Nesting nesting(context_, set);
  const SyntaxList parts = items_of(set);
  load(*parts[1]);
  // R6RS's import levels are ignored: every import is visible at every phase.
  if (set.starts_with("for") || set.starts_with("library")) return;
  if (!renaming_) {
    Renaming all;
    for (const Name* name : library_->exported_names()) all.emplace(name, name);
    renaming_ = std::move(all);
  }
  const Renaming& offered = *renaming_;
  context_.charge(offered.size());
  const SyntaxSpan operands = SyntaxSpan(parts).subspan(2);
  renaming_ = set.starts_with("only")     ? keep_only(operands, offered)
              : set.starts_with("except") ? leave_out(operands, offered)
              : set.starts_with("prefix") ? add_prefix(set, operands, offered)
                                          : rename(operands, offered);
}

void ImportSet::reject(const Syntax& part, std::string_view expected) {
  context_.report(Message::wrong_part, part, "import", expected, abbreviate(part))
      .note(Message::right_shape, {},
            "(library name), (only set name ...), (except set name ...), (prefix set prefix) or "
            "(rename set (old new) ...)");
  throw Rejected{};
}

const Name& ImportSet::offered_name(const Syntax& identifier, const Renaming& offered) {
  if (!identifier.name()) reject(identifier, "an identifier");
  const Name& name = symbol_of(*identifier.name());
  if (offered.contains(&name)) return name;
  std::vector<const Name*> candidates;
  for (const auto& [candidate, exported] : offered) candidates.push_back(candidate);
  sort_by_spelling(candidates);
  suggest_spelling(context_.report(Message::not_exported, identifier, name.text, library_->name()),
                   name.text, candidates);
  throw Rejected{};
}

ImportSet::Renaming ImportSet::keep_only(SyntaxSpan identifiers, const Renaming& offered) {
  Renaming kept;
  for (const Syntax* identifier : identifiers) {
    kept.insert(*offered.find(&offered_name(*identifier, offered)));
  }
  return kept;
}

ImportSet::Renaming ImportSet::leave_out(SyntaxSpan identifiers, const Renaming& offered) {
  Renaming kept = offered;
  for (const Syntax* identifier : identifiers) kept.erase(&offered_name(*identifier, offered));
  return kept;
}

ImportSet::Renaming ImportSet::add_prefix(const Syntax& set, SyntaxSpan operands,
                                          const Renaming& offered) {
  if (operands.size() != 1) reject(set, "a set and one prefix");
  if (!operands[0]->name()) reject(*operands[0], "an identifier");
  Renaming prefixed;
  for (const auto& [name, exported] : offered) {
    const std::string text = std::string(operands[0]->name()->text).append(name->text);
    context_.charge(text.size());
    prefixed.emplace(&context_.intern(text), exported);
  }
  return prefixed;
}

ImportSet::Renaming ImportSet::rename(SyntaxSpan pairs, const Renaming& offered) {
  Renaming unchanged = offered;
  Renaming renamed;
  for (const Syntax* pair : pairs) {
    const SyntaxList names = items_of(*pair);
    if (!pair->is_list() || names.size() != 2 || !names[1]->name()) {
      reject(*pair, "an old name and a new one");
    }
    const Name& old_name = offered_name(*names[0], offered);
    unchanged.erase(&old_name);
    renamed[&symbol_of(*names[1]->name())] = offered.at(&old_name);
  }
  renamed.merge(unchanged);
  return renamed;
}

Binding ImportSet::find(const Name& name) {
  load();
  if (!renaming_) return library_->find_export(name);
  const auto found = renaming_->find(&name);
  return found == renaming_->end() ? Unbound{} : library_->find_export(*found->second);
}

std::string_view ImportSet::library_name() const { return library_->name(); }

bool ImportSet::is_builtin() const { return library_->is_builtin(); }

bool ImportSet::offers(const Name& name) {
  load();
  return renaming_ ? renaming_->contains(&name) : library_->exports(name);
}

std::vector<const Name*> ImportSet::names() {
  load();
  if (!renaming_) return library_->exported_names();
  std::vector<const Name*> all;
  for (const auto& [name, exported] : *renaming_) all.push_back(name);
  sort_by_spelling(all);
  return all;
}

}  // namespace scm2cpp::expander

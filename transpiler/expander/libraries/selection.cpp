#include "expander/libraries/selection.hpp"

#include <map>
#include <set>

#include "expander/libraries/libraries.hpp"
#include "expander/walk.hpp"

namespace scm2cpp::expander {
namespace {

struct SelectedLibrary {
  std::map<std::size_t, const Expressions*> forms;  // In the order of the source.
  std::set<std::string> uses;
  bool is_placed = false;
};

// By name, so that the order does not depend on which library the program happens to use first.
using SelectedLibraries = std::map<std::string, SelectedLibrary>;

void place_library(SelectedLibraries& libraries, const std::string& name, Expressions& out) {
  SelectedLibrary& library = libraries[name];
  if (library.is_placed) return;
  library.is_placed = true;
  for (const std::string& used : library.uses) place_library(libraries, used, out);
  for (const auto& [order, forms] : library.forms) {
    out.insert(out.end(), forms->begin(), forms->end());
  }
}

}  // namespace

Expressions Selection::needed_by(const Expressions& forms) {
  const Override place(context_.place, {});
  SelectedLibraries libraries;
  std::vector<std::pair<const Expressions*, SelectedLibrary*>> pending{{&forms, nullptr}};
  while (!pending.empty()) {
    const Expressions& code = *pending.back().first;
    SelectedLibrary* user = pending.back().second;
    pending.pop_back();
    tree::for_each_global(code, [&](const tree::Variable& variable) {
      const Libraries::Definition* definition = context_.libraries->definition_of(variable);
      if (!definition || !definition->top->is_builtin()) return;
      if (is_provided_ && is_provided_(variable)) return;
      const std::string& name = context_.libraries->library_of(*definition->top)->name();
      if (user) user->uses.insert(name);
      if (!selected_.insert(definition->form).second) return;
      context_.retain();
      const Expressions& expanded = definition->form->expand(context_);
      libraries[name].forms.emplace(definition->order, &expanded);
      pending.emplace_back(&expanded, &libraries[name]);
    });
  }
  Expressions needed;
  for (const auto& [name, library] : libraries) place_library(libraries, name, needed);
  return needed;
}

}  // namespace scm2cpp::expander

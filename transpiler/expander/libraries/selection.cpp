#include "expander/libraries/selection.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "expander/libraries/libraries.hpp"
#include "expander/redefinitions.hpp"
#include "tree/walk.hpp"

namespace scm2cpp::expander {

class Selection::Search {
 public:
  Search(Selection& owner, const Syntax& cause)
      : owner_(owner), context_(owner.context_), libraries_(*context_.libraries), cause_(cause) {}

  void require(Library& library) {
    if (library.is_builtin() || library.is_compiled) return;
    if (!owner_.instantiated_.insert(&library).second) return;
    for (const ImportSet& set : library.top().imports()) require(*set.library());
    Expressions& forms = whole_[&library];
    for (Deferred& form : library.forms()) {
      if (!owner_.selected_.insert(&form).second) continue;
      const Expressions& expanded = form.expand(context_);
      forms.insert(forms.end(), expanded.begin(), expanded.end());
    }
    keep_imported_values(context_, library.top(), forms);
    pending_.emplace_back(&forms, nullptr);
  }

  Expressions finish(const Expressions& forms) {
    pending_.emplace_back(&forms, nullptr);
    while (!pending_.empty()) {
      const Expressions& code = *pending_.back().first;
      Group* user = pending_.back().second;
      pending_.pop_back();
      tree::for_each_global(code, [&](const tree::Variable& variable) { select(variable, user); });
    }
    for (auto& [name, group] : builtin_) place(group);
    for (const Library* library : libraries_.user_libraries()) append(whole_[library]);
    place(unfinished_);
    return std::move(needed_);
  }

 private:
  struct Group {
    std::map<std::size_t, const Expressions*> forms;  // In the order of the source.
    std::set<std::string> uses;
    bool is_placed = false;
  };

  void select(const tree::Variable& variable, Group* user) {
    const Libraries::Definition* definition = libraries_.definition_of(variable);
    if (!definition) return;
    const bool is_builtin = definition->top->is_builtin();
    if (!is_builtin && owner_.reach_ == Reach::builtin_definitions) return;
    if (owner_.is_provided_ && owner_.is_provided_(variable)) return;
    Library* library = libraries_.library_of(*definition->top);
    const std::vector<Library*>& finished = libraries_.user_libraries();
    if (!is_builtin && std::find(finished.begin(), finished.end(), library) != finished.end()) {
      return require(*library);
    }
    if (is_builtin && user) user->uses.insert(library->name());
    if (definition->form->is_expanding()) {
      context_.reject(Message::macro_needs_itself, cause_, variable.name);
    }
    if (!owner_.selected_.insert(definition->form).second) return;
    context_.retain();
    Group& group = is_builtin ? builtin_[library->name()] : unfinished_;
    const Expressions& expanded = definition->form->expand(context_);
    group.forms.emplace(definition->order, &expanded);
    pending_.emplace_back(&expanded, &group);
  }

  void append(const Expressions& forms) {
    needed_.insert(needed_.end(), forms.begin(), forms.end());
  }

  void place(Group& group) {
    if (group.is_placed) return;
    group.is_placed = true;
    for (const std::string& used : group.uses) place(builtin_[used]);
    for (const auto& [order, forms] : group.forms) append(*forms);
  }

  Selection& owner_;
  Context& context_;
  Libraries& libraries_;
  const Syntax& cause_;
  std::vector<std::pair<const Expressions*, Group*>> pending_;
  // By name, so that the order does not depend on which library the program happens to use first.
  std::map<std::string, Group> builtin_;
  std::map<const Library*, Expressions> whole_;
  Group unfinished_;
  Expressions needed_;
};

Expressions Selection::needed_by(const Expressions& forms, const Syntax& cause,
                                 std::span<Library* const> required) {
  const Override place(context_.place, {});
  Search search(*this, cause);
  for (Library* library : required) search.require(*library);
  return search.finish(forms);
}

}  // namespace scm2cpp::expander

#include "expander/libraries/selection.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "expander/core/redefinitions.hpp"
#include "expander/libraries/libraries.hpp"
#include "tree/walk.hpp"

namespace scm2cpp::expander {

class Selection::Traversal {
 public:
  Traversal(Selection& owner, const Syntax& cause)
      : owner_(owner), context_(owner.context_), libraries_(owner.libraries_), cause_(cause) {}

  void require(Library& library) {
    if (library.is_builtin() || library.is_compiled) return;
    if (!owner_.instantiated_.insert(&library).second) return;
    for (Library* imported : library.imported()) require(*imported);
    Expressions& forms = whole_[&library];
    for (DeferredForm& form : library.forms()) {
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
  // The selected definitions of one library, and the built-in libraries that they refer to.
  struct Group {
    std::map<std::size_t, const Expressions*> forms;  // In the order of the source.
    std::set<std::string> uses;
    bool is_placed = false;
  };

  void select(const tree::Variable& variable, Group* user) {
    const GlobalDefinition* definition = context_.global_definitions.find(variable);
    if (!definition) return;
    const bool is_builtin = definition->top->is_builtin();
    if (!is_builtin && owner_.purpose_ == Purpose::program) return;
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
  const Override surroundings(context_.surroundings, {});
  Traversal traversal(*this, cause);
  for (Library* library : required) traversal.require(*library);
  return traversal.finish(forms);
}

}  // namespace scm2cpp::expander

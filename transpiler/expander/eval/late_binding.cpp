#include "expander/eval/late_binding.hpp"

#include <unordered_map>

#include "tree/walk.hpp"

namespace scm2cpp::expander {
namespace {

// Replaces each use of an unbound variable by a call of its accessor, a procedure that looks the
// name up in the interaction environment when it is first called.
class UnboundLinker {
 public:
  UnboundLinker(Context& context, TopLevel& script) : context_(context), script_(script) {}

  void link(tree::Expression& use) {
    const TreeBuilder build(context_, use.span);
    if (const auto* reference = std::get_if<tree::Reference>(&use.form)) {
      if (!is_unbound(*reference->variable)) return;
      use.form = tree::Call{accessor(build, *reference->variable), {}};
    } else if (const auto* assign = std::get_if<tree::Assign>(&use.form)) {
      if (!is_unbound(*assign->variable)) return;
      use.form = tree::Call{accessor(build, *assign->variable), {assign->value}};
    }
  }

  [[nodiscard]] const Expressions& definitions() const { return definitions_; }

 private:
  [[nodiscard]] bool is_unbound(const tree::Variable& variable) const {
    return variable.is_global && script_.is_unbound(context_.intern(variable.name), variable);
  }

  const tree::Expression* accessor(const TreeBuilder& build, const tree::Variable& variable) {
    const auto [entry, is_new] = accessors_.try_emplace(&variable, nullptr);
    if (is_new) {
      entry->second = build.temporary(variable.name);
      entry->second->is_global = true;
      definitions_.push_back(build.define(
          entry->second,
          build.call_internal("late-binding", "%late-binding", {build.symbol(variable.name)})));
    }
    return build.reference(entry->second);
  }

  Context& context_;
  TopLevel& script_;
  std::unordered_map<const tree::Variable*, tree::Variable*> accessors_;
  Expressions definitions_;
};

}  // namespace

void link_unbound_variables(Context& context, TopLevel& script, Expressions& forms) {
  UnboundLinker linker(context, script);
  // Every expression belongs to the arena, where it is not constant.
  tree::for_each_expression(
      forms, [&](const tree::Expression& use) { linker.link(const_cast<tree::Expression&>(use)); });
  forms.insert(forms.begin(), linker.definitions().begin(), linker.definitions().end());
}

}  // namespace scm2cpp::expander

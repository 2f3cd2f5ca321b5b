#include "expander/core/redefinitions.hpp"

#include <unordered_set>

#include "tree/walk.hpp"

namespace scm2cpp::expander {
namespace {

// Finds the variables that may be used before they are defined, by following the forms in order.
// The uses inside a defined procedure count only from the first form that could call the procedure.
class EarlyUses {
 public:
  explicit EarlyUses(const Expressions& forms) {
    for (const tree::Expression* form : forms) run(*form);
  }

  [[nodiscard]] bool contains(const tree::Variable* variable) const {
    return early_.contains(variable);
  }

 private:
  void run(const tree::Expression& form) {
    const auto* define = std::get_if<tree::Define>(&form.form);
    if (define && std::holds_alternative<tree::Lambda>(define->value->form)) {
      // A procedure cannot run before it is stored, so it may refer to itself.
      defined_.insert(define->variable);
      if (!reached_.contains(define->variable)) {
        return dormant_[define->variable].push_back(define->value);
      }
    }
    reach({&form});
    if (define) defined_.insert(define->variable);
  }

  void reach(Expressions code) {
    while (!code.empty()) {
      Expressions woken;
      tree::for_each_global(code, [&](const tree::Variable& variable) {
        if (!reached_.insert(&variable).second) return;
        if (!defined_.contains(&variable)) early_.insert(&variable);
        const Expressions& procedures = dormant_[&variable];
        woken.insert(woken.end(), procedures.begin(), procedures.end());
      });
      code = std::move(woken);
    }
  }

  std::unordered_map<const tree::Variable*, Expressions> dormant_;
  std::unordered_set<const tree::Variable*> defined_;
  std::unordered_set<const tree::Variable*> reached_;
  std::unordered_set<const tree::Variable*> early_;
};

}  // namespace

void keep_imported_values(Context& context, TopLevel& top, Expressions& forms,
                          std::size_t known_variables) {
  if (top.variables().size() == known_variables) return;
  const EarlyUses early(forms);
  Expressions kept;
  for (const auto& [name, variable] : std::span(top.variables()).subspan(known_variables)) {
    if (!early.contains(variable)) continue;
    const Binding imported = top.shadowed_import(*name);
    if (!is_value(imported)) continue;
    const TreeBuilder build(context, variable->span);
    variable->is_assigned = true;
    kept.push_back(build.define(variable, build.value_of(imported)));
  }
  forms.insert(forms.begin(), kept.begin(), kept.end());
}

}  // namespace scm2cpp::expander

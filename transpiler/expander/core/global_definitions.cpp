#include "expander/core/global_definitions.hpp"

#include "expander/core/deferred_form.hpp"

namespace scm2cpp::expander {

void GlobalDefinitions::add(DeferredForm& form, TopLevel& top) {
  // A form given to `eval` is destroyed once it has run, so nothing may point to it.
  if (top.is_for_eval()) return;
  for (const tree::Variable* variable : form.variables()) {
    definitions_[variable] = {&form, &top, form_count_};
  }
  ++form_count_;
}

const GlobalDefinition* GlobalDefinitions::find(const tree::Variable& variable) const {
  const auto found = definitions_.find(&variable);
  return found == definitions_.end() ? nullptr : &found->second;
}

}  // namespace scm2cpp::expander

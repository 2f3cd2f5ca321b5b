#include "expander/eval/running_script.hpp"

#include <algorithm>
#include <utility>

#include "expander/core/body.hpp"
#include "expander/eval/binding_keys.hpp"

namespace scm2cpp::expander {

void RunningScript::catch_up(std::size_t count) {
  while (known_ < std::min(count, forms_.size())) {
    const std::size_t index = known_++;
    // The form is compiled, so whatever its scan may report is no fault of the code being
    // evaluated.
    source::Diagnostics reported = std::exchange(context_.diagnostics, source::Diagnostics());
    const Override stamp(top_.stamp, stamp_of(context_, *forms_[index]));
    Definitions definitions(context_, top_);
    attempt([&] { definitions.scan({{forms_[index]}}); });
    context_.diagnostics = std::move(reported);
    context_.reset_size();
    std::size_t hidden = 0;
    for (const DeferredForm& part : definitions.deferred()) {
      for (const tree::Variable* variable : part.variables()) {
        if (!top_.is_named(*variable))
          hidden_keys_.emplace(variable, hidden_script_key(index, hidden++));
      }
    }
  }
}

const Syntax* RunningScript::form_to_interpret(std::size_t index) {
  if (index >= std::min(forms_.size(), assumptions_.size())) return nullptr;
  // A continuation may bring the script back to a form, which then runs as it did before.
  if (index >= known_) {
    catch_up(index);
    if (!all_hold(assumptions_[index], context_, top_)) {
      interpreted_.insert(index);
      known_ = index + 1;
    }
  }
  return interpreted_.contains(index) ? forms_[index] : nullptr;
}

const std::string* RunningScript::hidden_key(const tree::Variable& variable) const {
  const auto found = hidden_keys_.find(&variable);
  return found == hidden_keys_.end() ? nullptr : &found->second;
}

}  // namespace scm2cpp::expander

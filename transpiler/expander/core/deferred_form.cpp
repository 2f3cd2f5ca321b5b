#include "expander/core/deferred_form.hpp"

#include <utility>

namespace scm2cpp::expander {

DeferredForm::DeferredForm(const Syntax& syntax, TopLevel& top,
                           std::vector<tree::Variable*> variables, SecondPass second_pass)
    : syntax_(&syntax),
      top_(&top),
      time_(top.now),
      variables_(std::move(variables)),
      second_pass_(std::move(second_pass)) {}

const Expressions& DeferredForm::expand(Context& context) {
  if (result_) return *result_;
  // A built-in library defines nothing twice, so all its forms can see all its names.
  const Override time(top_->now, top_->is_builtin() ? top_->now : time_);
  Expressions expressions;
  try {
    std::exchange(second_pass_, nullptr)(expressions);
  } catch (const Rejected&) {
    context.charge(Context::cost_of_rejection);
    expressions = {TreeBuilder(context, syntax_->span).unspecified()};
  } catch (const Abandoned&) {
    result_.emplace();
    throw;
  }
  return result_.emplace(std::move(expressions));
}

Expressions expand_all(Context& context, std::deque<DeferredForm>& forms) {
  Expressions all;
  for (DeferredForm& each : forms) {
    const Expressions& expanded = each.expand(context);
    all.insert(all.end(), expanded.begin(), expanded.end());
  }
  return all;
}

}  // namespace scm2cpp::expander

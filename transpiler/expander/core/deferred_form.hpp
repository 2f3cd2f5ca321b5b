// A form of a body or a top level, between the two passes that body.hpp describes.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "expander/core/top_level.hpp"
#include "expander/core/tree_builder.hpp"

namespace scm2cpp::expander {

class DeferredForm {
 public:
  // Expands the form, and appends the Defines and other expressions that it yields.
  using SecondPass = std::function<void(Expressions&)>;

  DeferredForm(const Syntax& syntax, TopLevel& top, std::vector<tree::Variable*> variables,
               SecondPass second_pass);

  // Does the second pass, or returns its result if it has been done.
  const Expressions& expand(Context& context);
  [[nodiscard]] const Syntax& syntax() const { return *syntax_; }
  [[nodiscard]] const std::vector<tree::Variable*>& variables() const { return variables_; }
  [[nodiscard]] bool is_expanding() const { return !second_pass_ && !result_; }

 private:
  const Syntax* syntax_;
  TopLevel* top_;
  TopLevel::Time time_;
  std::vector<tree::Variable*> variables_;
  SecondPass second_pass_;
  std::optional<Expressions> result_;
};

// Does the second pass of each form, and joins the results.
[[nodiscard]] Expressions expand_all(Context& context, std::deque<DeferredForm>& forms);

}  // namespace scm2cpp::expander

// Which definitions of the built-in libraries some code needs.
#pragma once

#include <functional>
#include <unordered_set>

#include "expander/body.hpp"

namespace scm2cpp::expander {

// Expands the definitions as it finds them, and hands each out only once.
class Selection {
 public:
  // Says that a variable has its value already, so that its definition is not needed.
  using Filter = std::function<bool(const tree::Variable&)>;

  explicit Selection(Context& context, Filter is_provided = {})
      : context_(context), is_provided_(std::move(is_provided)) {}

  // The definitions that have to run before `forms`, each library after those it refers to.
  [[nodiscard]] Expressions needed_by(const Expressions& forms);

 private:
  Context& context_;
  Filter is_provided_;
  std::unordered_set<const Deferred*> selected_;
};

}  // namespace scm2cpp::expander

// Procedures of the interaction environment that must be expanded again.
//
// In a file that is transpiled, a procedure may use a macro or an import that comes further on, or
// a later procedure that has the name of a built-in macro. Forms that come one at a time cannot
// look ahead. So the definition of a procedure is kept while it mentions a name that might yet
// change in one of those ways, and is carried out again when one does.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <unordered_map>

#include "expander/core/top_level.hpp"
#include "expander/core/tree_builder.hpp"

namespace scm2cpp::expander {

class Revisions {
 public:
  struct Definition {
    const Syntax* form;
    std::shared_ptr<Arena> arena;  // That of the form.
    TopLevel::Time time;
  };

  explicit Revisions(TopLevel& top) : top_(top) {}

  // Takes note of a form that has been expanded into `code`. The form is null if it cannot be
  // expanded again.
  void note(const Definition& definition, const Expressions& code,
            const std::vector<const Name*>& mentions);

  // The definitions that the forms scanned since the last call have outdated, oldest first.
  [[nodiscard]] std::vector<Definition> take_outdated();

 private:
  using Serial = std::size_t;
  struct Kept {
    Definition definition;
    const tree::Variable* variable;
    std::vector<const Name*> names;
  };
  struct Wait {
    bool was_unbound;  // Or else an imported macro.
    std::set<Serial> procedures;
  };

  void forget_redefined();
  void forget(const tree::Variable* variable);

  TopLevel& top_;
  Serial next_ = 0;
  std::map<Serial, Kept> kept_;
  std::unordered_map<const tree::Variable*, Serial> by_variable_;
  std::unordered_map<const Name*, Wait> waits_;
};

}  // namespace scm2cpp::expander

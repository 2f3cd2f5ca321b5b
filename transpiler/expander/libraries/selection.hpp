// Finds the definitions in libraries that some code refers to, directly or through other
// definitions.
#pragma once

#include <functional>
#include <unordered_set>

#include "expander/libraries/library.hpp"

namespace scm2cpp::expander {

// Expands the definitions as it finds them, and hands each out only once.
class Selection {
 public:
  enum class Purpose : bool {
    // Selects only built-in definitions, since a program has all the user's code anyway.
    program,
    // Also selects the whole of each user library that is referred to, and single
    // definitions of a top level that is still being expanded.
    evaluator,
  };
  // Says that a variable has its value already, so that its definition is not needed.
  using Filter = std::function<bool(const tree::Variable&)>;

  Selection(Context& context, Libraries& libraries, Purpose purpose)
      : context_(context), libraries_(libraries), purpose_(purpose) {}

  void set_provided(Filter is_provided) { is_provided_ = std::move(is_provided); }

  // What has to run before `forms`, in order, including the libraries that are `required` whether
  // they are referred to or not. A definition that needs its own value is blamed on `cause`.
  [[nodiscard]] Expressions needed_by(const Expressions& forms, const Syntax& cause,
                                      std::span<Library* const> required = {});

 private:
  class Traversal;

  Context& context_;
  Libraries& libraries_;
  Purpose purpose_;
  Filter is_provided_;
  std::unordered_set<const DeferredForm*> selected_;
  std::unordered_set<const Library*> instantiated_;
};

}  // namespace scm2cpp::expander

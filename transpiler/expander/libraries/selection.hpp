// Which definitions some code needs, beside its own.
#pragma once

#include <functional>
#include <unordered_set>

#include "expander/libraries/library.hpp"

namespace scm2cpp::expander {

// Expands the definitions as it finds them, and hands each out only once.
class Selection {
 public:
  enum class Reach : bool {
    // For a program, which has all the user's code anyway.
    builtin_definitions,
    // For the evaluator: also the whole of each user library that is referred to, and single
    // definitions of a top level that is still being expanded.
    all_definitions,
  };
  // Says that a variable has its value already, so that its definition is not needed.
  using Filter = std::function<bool(const tree::Variable&)>;

  Selection(Context& context, Reach reach) : context_(context), reach_(reach) {}

  void set_provided(Filter is_provided) { is_provided_ = std::move(is_provided); }

  // What has to run before `forms`, in order, including the libraries that are `required` whether
  // they are referred to or not. A definition that needs its own value is blamed on `cause`.
  [[nodiscard]] Expressions needed_by(const Expressions& forms, const Syntax& cause,
                                      std::span<Library* const> required = {});

 private:
  class Search;

  Context& context_;
  Reach reach_;
  Filter is_provided_;
  std::unordered_set<const Deferred*> selected_;
  std::unordered_set<const Library*> instantiated_;
};

}  // namespace scm2cpp::expander

// Macros that are written as patterns and templates.
#pragma once

#include "expander/macros/pattern.hpp"

namespace scm2cpp::expander {

// The parts of a `syntax-rules` form.
struct RuleSet {
  struct Rule {
    const Syntax* pattern;  // A pair, whose first item is ignored.
    const Syntax* result;
  };

  explicit RuleSet(const Form& form);

  Vocabulary vocabulary;
  std::vector<Rule> rules;
};

// The macro that a `syntax-rules` form stands for. `span` is that of its keyword's definition.
[[nodiscard]] const Macro& make_syntax_rules(const Form& form, source::Span span);

}  // namespace scm2cpp::expander

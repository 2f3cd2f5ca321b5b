// The templates of syntax-rules and `syntax`.
#pragma once

#include <functional>

#include "expander/macros/pattern.hpp"

namespace scm2cpp::expander {

struct TemplateNode {
  enum class Kind : std::uint8_t { atom, variable, list, vector, repetition };

  Kind kind = Kind::atom;
  const Syntax* syntax = nullptr;
  std::size_t occurrence = 0;  // For a variable, its index in Template::occurrences.
  std::span<const TemplateNode> items = {};
  // What follows the dot of a list, or what is repeated.
  const TemplateNode* part = nullptr;
  // For a repetition, the occurrences of variables whose matches it iterates over.
  std::span<const std::size_t> stepped = {};
};

struct Template {
  const TemplateNode* root = nullptr;
  // The pattern variable at each place where one stands, from left to right.
  std::span<const PatternVariable* const> occurrences;
};

// Gives null for an identifier that is no pattern variable.
using PatternVariableFinder = std::function<const PatternVariable*(const Name&)>;

[[nodiscard]] Template compile_template(Context& context, const Syntax& syntax,
                                        const Vocabulary& vocabulary,
                                        const PatternVariableFinder& find_variable);

// Fills a template in, with a match for each of its occurrences.
[[nodiscard]] const Syntax& instantiate(Context& context, const Template& compiled,
                                        std::vector<const Match*> matches, const MacroStep& step);

}  // namespace scm2cpp::expander

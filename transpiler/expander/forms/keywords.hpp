// The special forms: a table for each file of this folder.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "expander/core/binding.hpp"

namespace scm2cpp::expander {

[[nodiscard]] std::span<const Keyword> argument_keywords();
[[nodiscard]] std::span<const Keyword> basic_keywords();
[[nodiscard]] std::span<const Keyword> binding_keywords();
[[nodiscard]] std::span<const Keyword> conditional_keywords();
[[nodiscard]] std::span<const Keyword> foreign_keywords();
[[nodiscard]] std::span<const Keyword> macro_keywords();
[[nodiscard]] std::span<const Keyword> quasiquote_keywords();
[[nodiscard]] std::span<const Keyword> record_keywords();
[[nodiscard]] std::span<const Keyword> source_keywords();
[[nodiscard]] std::span<const Keyword> syntax_case_keywords();
[[nodiscard]] std::span<const Keyword> template_keywords();

[[nodiscard]] inline std::vector<std::span<const Keyword>> all_keywords() {
  return {argument_keywords(),    basic_keywords(),   binding_keywords(),
          conditional_keywords(), foreign_keywords(), macro_keywords(),
          quasiquote_keywords(),  record_keywords(),  source_keywords(),
          syntax_case_keywords(), template_keywords()};
}

// `import`, `define-library` and the like, for Context::declarations.
[[nodiscard]] std::span<const Keyword> declaration_keywords();

}  // namespace scm2cpp::expander

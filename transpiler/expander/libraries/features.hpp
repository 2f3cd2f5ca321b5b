// The features that cond-expand tests.
#pragma once

#include <string>
#include <vector>

#include "expander/core/form.hpp"

namespace scm2cpp::expander {

[[nodiscard]] std::vector<std::string> all_features(const Options& options);

// The forms of the first clause of a `cond-expand` whose requirement is met. None if none is.
[[nodiscard]] SyntaxList choose_by_features(const Form& form);

}  // namespace scm2cpp::expander

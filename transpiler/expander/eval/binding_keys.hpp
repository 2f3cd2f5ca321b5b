// The names under which a compiled program registers its sources and its variables for `eval`.
//
// At run time, a Session scans the same sources again, and so meets the same definitions in the
// same order. That is how it knows a compiled variable: by its library, its name and that order.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "expander/core/deferred_form.hpp"

namespace scm2cpp::expander {

// What the name of a carried source starts with.
inline constexpr std::string_view carried_main = "main:";
inline constexpr std::string_view carried_file = "file:";
inline constexpr std::string_view carried_feature = "feature:";
inline constexpr std::string_view carried_library = "library:";  // One that the program runs.

// Stands for the library's name in the keys of a script's variables.
inline constexpr std::string_view script_key_prefix = "script";

// Each variable that the forms define, with its key. `prefix` is the name of their library.
[[nodiscard]] std::vector<std::pair<tree::Variable*, std::string>> binding_keys(
    std::string_view prefix, const std::deque<DeferredForm>& forms);

}  // namespace scm2cpp::expander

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
inline constexpr std::string_view carried_assumptions = "assumptions:";  // Those of an open script.

// The key of a script's top-level name.
[[nodiscard]] std::string script_key(std::string_view name);
// That of a variable with no name, such as a macro makes: the `count`th that a form defines.
[[nodiscard]] std::string hidden_script_key(std::size_t form, std::size_t count);

// Each variable that the forms define, with its key. `prefix` is the name of their library.
[[nodiscard]] std::vector<std::pair<tree::Variable*, std::string>> binding_keys(
    std::string_view prefix, const std::deque<DeferredForm>& forms);

}  // namespace scm2cpp::expander

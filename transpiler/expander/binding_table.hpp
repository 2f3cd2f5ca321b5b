// What a compiled program shares with `eval`. session.hpp describes the calls that register it.
//
// At run time, a Session scans the same sources again, and so meets the same definitions in the
// same order. That is how it knows a compiled variable: by its library, its name and that order.
#pragma once

#include <string>
#include <utility>

#include "expander/body.hpp"

namespace scm2cpp::expander {

// What the name of a carried source starts with.
inline constexpr std::string_view carried_main = "main:";
inline constexpr std::string_view carried_file = "file:";
inline constexpr std::string_view carried_feature = "feature:";
inline constexpr std::string_view carried_library = "library:";  // One that the program runs.

// Stands for the library's name in the keys of a script's variables.
inline constexpr std::string_view script_key_prefix = "script";

[[nodiscard]] std::vector<std::pair<tree::Variable*, std::string>> binding_keys(
    std::string_view prefix, const std::deque<Deferred>& forms);

[[nodiscard]] bool uses_eval(const Expressions& forms);

// Makes the variables that a script does not define stand for those of the interaction
// environment, which `load` or `eval` may define.
void link_unbound_variables(Context& context, TopLevel& script, Expressions& forms);

// The calls that register the sources, and the variables of `builtin_forms`, of the user's
// libraries and, unless it is null, of the script. A primitive that any of the forms use as a
// value is registered under its own name.
[[nodiscard]] Expressions make_binding_table(Context& context, source::FileId main,
                                             const Expressions& builtin_forms,
                                             const Expressions& own_forms,
                                             const std::deque<Deferred>* script);

}  // namespace scm2cpp::expander

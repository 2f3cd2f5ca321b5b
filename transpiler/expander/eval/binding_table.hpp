// What a compiled program shares with `eval`. session.hpp describes the calls that register it.
#pragma once

#include <optional>
#include <string>

#include "expander/libraries/libraries.hpp"

namespace scm2cpp::expander {

[[nodiscard]] bool uses_eval(const Expressions& forms);

// The calls that register the sources, the variables of `builtin_forms` and of the user's
// libraries, and the assumptions of an open script. A primitive that any of the forms use as a
// value is registered under its own name.
[[nodiscard]] Expressions make_binding_table(Context& context, Libraries& libraries,
                                             source::FileId main, const Expressions& builtin_forms,
                                             const Expressions& own_forms,
                                             const std::optional<std::string>& assumptions);

}  // namespace scm2cpp::expander

// What a compiled program shares with `eval`. session.hpp describes the calls that register it.
#pragma once

#include <deque>

#include "expander/libraries/libraries.hpp"

namespace scm2cpp::expander {

[[nodiscard]] bool uses_eval(const Expressions& forms);

// The calls that register the sources, and the variables of `builtin_forms`, of the user's
// libraries and, unless it is null, of the script. A primitive that any of the forms use as a
// value is registered under its own name.
[[nodiscard]] Expressions make_binding_table(Context& context, const Libraries& libraries,
                                             source::FileId main, const Expressions& builtin_forms,
                                             const Expressions& own_forms,
                                             const std::deque<DeferredForm>* script);

}  // namespace scm2cpp::expander

// `scm2cpp --repl`: reads forms from standard input, evaluates them and prints their values.
#pragma once

#include "expander/core/options.hpp"
#include "source/diagnostics.hpp"

namespace scm2cpp::hosted {

// Returns the exit status. There is a prompt only on a terminal.
[[nodiscard]] int run_repl(const expander::Options& options, source::WarningPolicy warnings);

}  // namespace scm2cpp::hosted

// The REPL's part of the Runtime: what its signal handler and libedit's callbacks need to find.
#pragma once

#include <csignal>

#include "core/runtime.hpp"
#include "hosted/repl/line_editor.hpp"

namespace scm2cpp::hosted {

struct ReplState {
  volatile std::sig_atomic_t is_evaluating = 0;
  bool has_console_failed = false;
  LineEditor* editor = nullptr;
};

}  // namespace scm2cpp::hosted

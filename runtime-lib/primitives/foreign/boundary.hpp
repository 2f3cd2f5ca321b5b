// What the parts of the foreign interface share.
#pragma once

#include "core/control/trampoline.hpp"
#include "core/memory/roots.hpp"
#include "core/runtime.hpp"
#include "primitives/ports/port.hpp"
#include "scm2cpp/foreign.hpp"

namespace scm2cpp::foreign {

// What the exception that was last caught means for Scheme. Nothing collects between noting it and
// raising it, so its values need no roots.
struct NotedException {
  enum class Source : std::uint8_t { scheme, cpp, mismatch };

  Source source;
  Outcome outcome;
  Value irritant;  // Of a mismatch, whose message is the outcome's value.
};

// Made when a unit is loaded, since the failure to report may be that there is no memory left.
struct Failures {
  NotedException noted{};
  OutputPort message{Medium::memory, Content::text, no_descriptor, {}};  // For an Error's what().
};

SCM2CPP_INLINE ForeignCalls& calls() { return runtime().foreign_calls; }

// Holds the Runtime's lock while it lives, whether or not this thread held it already.
class RuntimeLock {
 public:
  RuntimeLock();
  RuntimeLock(const RuntimeLock&) = delete;
  RuntimeLock& operator=(const RuntimeLock&) = delete;
  ~RuntimeLock();

 private:
  bool was_held_;
};

// What reject() throws. It becomes an assertion violation or an Error, whichever side asked.
struct Mismatch {
  Object value;
  std::string message;
};

// An escape, an exit or an interrupt on its way through C++ frames. It is no std::exception, so
// that a handler for errors lets it by.
struct Unwinding {
  Outcome::Ending ending;
  Object value;
};

// Ends the process, for an `exit` that has no Scheme outside it to pass through.
[[noreturn]] void exit_from_host(Outcome outcome);

// Throws what an ending other than a return means in C++.
[[noreturn]] void throw_outcome(Outcome outcome);
// Throws an Error for a new assertion violation.
[[noreturn]] void throw_violation(const std::string& message, Value irritant_list = empty_list);

}  // namespace scm2cpp::foreign

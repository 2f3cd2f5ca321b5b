// Running Scheme from C++.
//
// Each of these calls starts a trampoline, and the runtime too if it is the first. They nest: the
// inner one has its own part of the stack, and starts with no exception handlers. Any of them may
// collect, so a caller that Scheme called must be a control primitive, must first set machine.sp to
// its `sp`, and must keep in Roots the values that it needs afterwards.
#pragma once

#include <type_traits>

#include "scm2cpp/calls.hpp"

namespace scm2cpp {

struct Outcome {
  enum class Ending : std::uint8_t {
    returned,     // `value` is the result.
    raised,       // `value` is a condition that no handler took.
    exited,       // `value` is the exit status, a fixnum.
    interrupted,  // See request_interrupt().
    escaped,      // A continuation of an outer trampoline was called. See propagate().
    handled,      // A `guard` of an outer trampoline took a condition. See propagate().
  };

  Ending ending;
  Value value;  // Not a root: it is good until the next collection.

  [[nodiscard]] bool returned() const { return ending == Ending::returned; }
};

// Maps the running Runtime's stack and heap, unless that has been done. C++ may then allocate
// outside any trampoline, though running out of memory there ends the process.
void start_runtime();

enum class Purpose : std::uint8_t {
  // If it ends early, the `after` thunks of dynamic-wind run first. A continuation that was
  // captured in one outermost trampoline may be called in a later one, as a REPL needs.
  evaluation,
  // The same, but its continuations die with it, since they lead back to a C++ caller that is gone.
  foreign_call,
  // The process ends when it does, so an uncaught condition runs no thunks.
  program,
};

[[nodiscard]] Outcome call_procedure(Value procedure, Arguments arguments = {},
                                     Purpose purpose = Purpose::evaluation);

// Runs code that follows the conventions of generated code, such as a unit's top level.
[[nodiscard]] Outcome run_routine(const Routine& routine, Purpose purpose = Purpose::evaluation);

// Runs `Value body()` under the rules for primitives: it may allocate and raise, sees no object
// move, and is not unwound if it raises.
template <class Body>
[[nodiscard]] Outcome run_in_runtime(Body&& body) {
  struct Adapter : Routine {
    std::remove_reference_t<Body>* body;
  };
  const auto invoke = [](const Routine& self, Value* /*sp*/) -> Value {
    return (*static_cast<const Adapter&>(self).body)();
  };
  return run_routine(Adapter{{invoke}, &body});
}

// Continues in the outer trampoline the raise, escape or exit that ended an inner one. A control
// primitive calls it once its C++ objects are all destroyed, and returns its result.
Value propagate(Value* sp, const Site* site, Outcome outcome);

// Ends the innermost trampoline at once, without running the `after` thunks of dynamic-wind.
[[noreturn]] void leave_trampoline(Outcome outcome);

// Makes the innermost trampoline end at the next entry check or poll. Safe in a signal handler.
void request_interrupt();

// Makes sure that machine.arguments has room for `count`, and keeps what it holds.
void reserve_arguments(std::size_t count);

// Moves a call's first three arguments to machine.arguments, so that they are all there.
Arguments gather_arguments(Call call, Value first, Value second, Value third);

// Tail-calls any value with the first `count` of machine.arguments.
Value invoke_gathered(Value* sp, Value procedure, const Site* site, std::size_t count);

// Tail-calls any value with any number of arguments, which must not be in machine.arguments.
Value invoke_with(Value* sp, Value procedure, const Site* site, Arguments arguments);

// Promises that no code writes more than this above `sp` between two entry checks. Takes effect
// in the running trampoline only after a bounce. There is always room for ordinary_frame_words.
void allow_frames_of(std::size_t words);

}  // namespace scm2cpp

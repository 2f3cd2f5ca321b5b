// The machine's registers: the part of the running Runtime's state that generated code reads and
// writes in line, and the pointer that leads to the rest.
#pragma once

#include "scm2cpp/site.hpp"
#include "scm2cpp/value.hpp"

namespace scm2cpp {

struct Runtime;

struct Machine {
  // The nursery's bump pointer. A collection is due once it is past the limit.
  Value* heap_next = nullptr;
  Value* heap_limit = nullptr;
  // A procedure's entry check fails when stack_gauge() is below this.
  std::intptr_t stack_limit = 0;
  // The addresses of the young generation, for the write barrier.
  Word young_start = 0;
  Word young_size = 0;

  // Where the running primitive was called from, for the errors that it raises: the top of the
  // last complete frame, and the call.
  Value* sp = nullptr;
  const Site* site = nullptr;
  // The latest tail call from the program into a procedure of the standard library, and its `sp`.
  // It left no frame, yet it is the place to report if that procedure fails.
  Value* tail_call_sp = nullptr;
  const Site* tail_call_site = nullptr;

  // The value that the trampoline is returning to the frame it resumes, and that frame's label
  // until its function has taken it.
  Value result{};
  std::uint32_t resume_label = 0;
  // What stack_limit is when nothing is due.
  std::intptr_t budget_limit = 0;
  // Set by request_interrupt(), perhaps in a signal handler, and cleared by the trampoline.
  volatile bool is_interrupted = false;

  // The arguments of an unknown call that do not fit in registers: argument i is arguments[i].
  // The callee takes them before anything can collect. Has room for argument_capacity at least.
  Value* arguments = nullptr;
  // The number of arguments, when it is too large for a Call to hold.
  std::size_t argument_count = 0;

  // The dynamic environment, which a continuation saves and restores: the innermost extent of a
  // dynamic-wind, and the list of exception handlers. Each is the empty list if there is none.
  Value winders{};
  Value handlers{};
  // The values of the parameters for the current input, output and error ports. Zero until used.
  Value current_ports[3]{};

  // Set once there is C++ that could keep the address of a bytevector. None made later ever moves.
  bool pins_bytevectors = false;

  // Whose registers these are. Never null.
  Runtime* runtime = nullptr;
};

inline constexpr std::size_t argument_capacity = 256;

extern Machine machine;

// Precedes a call to a primitive that may raise.
SCM2CPP_INLINE void at(Value* sp, const Site& site) {
  machine.sp = sp;
  machine.site = &site;
}

}  // namespace scm2cpp

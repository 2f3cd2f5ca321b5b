// Which thread has the runtime.
//
// A thread holds one mutex for as long as it runs Scheme, and lets go only to call out to C++.
// Calls nest on a single Scheme stack whatever their threads, so a call out that has finished
// waits until every call that came in above it has too.
#include <pthread.h>

#include "core/stack.hpp"
#include "primitives/foreign/boundary.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/program.hpp"

namespace scm2cpp::foreign {
namespace {

// These have no destructors, since a host's static objects may call Scheme from theirs.
pthread_mutex_t runtime_mutex = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t call_has_ended = PTHREAD_COND_INITIALIZER;
std::size_t waiting_threads = 0;
CallOut* innermost_call_out = nullptr;
bool is_program = false;

struct ThreadState {
  bool has_runtime;
  std::size_t calls_in;
};
thread_local ThreadState this_thread{};

void take_runtime() {
  pthread_mutex_lock(&runtime_mutex);
  this_thread.has_runtime = true;
}

void release_runtime() {
  this_thread.has_runtime = false;
  pthread_mutex_unlock(&runtime_mutex);
}

void wait_for_a_call_to_end() {
  ++waiting_threads;
  pthread_cond_wait(&call_has_ended, &runtime_mutex);
  --waiting_threads;
}

}  // namespace

RuntimeLock::RuntimeLock() : was_held_(this_thread.has_runtime) {
  if (!was_held_) take_runtime();
}

RuntimeLock::~RuntimeLock() {
  if (!was_held_) release_runtime();
}

CallOut::CallOut(Value* top) : top_(top), base_(control.base), outer_(innermost_call_out) {
  innermost_call_out = this;
  release_runtime();
}

CallOut::~CallOut() {
  take_runtime();
  while (control.base != base_) wait_for_a_call_to_end();
  innermost_call_out = outer_;
  machine.sp = top_;
}

CallIn::CallIn() { take_turn(false); }

CallIn::CallIn(Library& library) {
  take_turn(true);
  if (SCM2CPP_LIKELY(library.unit == nullptr && library.failure == nullptr)) return;
  try {
    load(library);
  } catch (...) {
    end_turn();
    throw;
  }
}

CallIn::~CallIn() { end_turn(); }

void CallIn::take_turn(bool is_export) {
  if (SCM2CPP_UNLIKELY(this_thread.has_runtime)) {
    throw_violation(
        "Scheme was called from a leaf function or from the destructor of an owned object; "
        "`reentrant` in define-foreign lets a function call back");
  }
  take_runtime();
  while (is_export && !is_program && this_thread.calls_in == 0 && control.level != nullptr) {
    wait_for_a_call_to_end();
  }
  ++this_thread.calls_in;
  if (innermost_call_out != nullptr) machine.sp = innermost_call_out->top_;
}

void CallIn::end_turn() {
  --this_thread.calls_in;
  if (waiting_threads != 0) pthread_cond_broadcast(&call_has_ended);
  release_runtime();
}

// A top level that failed is not run again, and every call gets its error.
void CallIn::load(Library& library) {
  if (library.failure != nullptr) std::rethrow_exception(*library.failure);
  standard_output().share_with_stdio();
  // Another library may be loaded later, and look at a bytevector that this one has made.
  pin_bytevectors();
  const Outcome outcome = run_unit(*std::exchange(library.unit, nullptr), Purpose::foreign_call);
  try {
    if (!outcome.returned()) throw_outcome(outcome);
  } catch (const Error&) {
    library.failure = new std::exception_ptr(std::current_exception());
    throw;
  }
}

Value CallIn::run(const Routine& routine) {
  const Outcome outcome = run_routine(routine, Purpose::foreign_call);
  if (SCM2CPP_LIKELY(outcome.returned())) return outcome.value;
  throw_outcome(outcome);
}

void exit_from_host(int status) {
  // What runs at exit may call Scheme again.
  this_thread.calls_in = 0;
  release_runtime();
  std::exit(status);
}

// This may run under the loader's lock, so it takes none, and writes nothing that is in use.
bool pin_bytevectors() {
  if (!machine.pins_bytevectors) machine.pins_bytevectors = true;
  return true;
}

int run_main(const Unit& unit, int argc, char** argv) {
  const RuntimeLock lock;
  is_program = true;
  standard_output().share_with_stdio();
  return scm2cpp::run_program(unit, argc, argv);
}

}  // namespace scm2cpp::foreign

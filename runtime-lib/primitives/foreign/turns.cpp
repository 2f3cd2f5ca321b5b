// Which thread has the runtime.
//
// A thread holds one mutex for as long as it runs Scheme, and lets go only to call out to C++.
// Calls nest on a single Scheme stack whatever their threads, so a call out that has finished
// waits until every call that came in above it has too.
//
// A call in inherits the parameters and handlers of the call out under it. Across threads that
// would be an accident of timing, so there it takes those of its sponsor: the call out that the
// callback was passed to, or else the outermost one of a program. In a host it may have none.
#include <pthread.h>

#include "core/control/stack.hpp"
#include "core/control/winding.hpp"
#include "primitives/control/parameters.hpp"
#include "primitives/foreign/boundary.hpp"
#include "primitives/ports/port.hpp"
#include "startup/program.hpp"

namespace scm2cpp::foreign {
namespace {

// These have no destructors, since a host's static objects may call Scheme from theirs.
pthread_mutex_t runtime_mutex = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t call_has_ended = PTHREAD_COND_INITIALIZER;
std::size_t waiting_threads = 0;
CallOut* innermost_call_out = nullptr;
std::uint64_t calls_numbered = 0;
bool is_program = false;

struct ThreadState {
  bool has_runtime;
  std::size_t calls_in;
  CallOut* call_out;  // Its innermost.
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

// A borrowed `guard` has left this extent, but the thread that owns it is still inside, and will
// leave it if the escape gets that far.
Outcome reenter(Value extent, Outcome escape) {
  struct Reentry : Routine {
    Root extent;
  };
  const auto invoke = [](const Routine& self, Value* sp) {
    return wind_to(sp, static_cast<const Reentry&>(self).extent.get());
  };
  const Root kept(escape.value);
  const Reentry reentry{{invoke}, Root(extent)};
  const Outcome outcome = run_routine(reentry, Purpose::foreign_call);
  if (!outcome.returned()) return outcome;
  machine.winders = reentry.extent.get();
  return {escape.ending, kept.get()};
}

}  // namespace

RuntimeLock::RuntimeLock() : was_held_(this_thread.has_runtime) {
  if (!was_held_) take_runtime();
}

RuntimeLock::~RuntimeLock() {
  if (!was_held_) release_runtime();
}

CallNumber next_call_number() { return CallNumber(calls_numbered + 1); }

CallOut::CallOut(Value* top)
    : top_(top),
      base_(control.base),
      outer_(innermost_call_out),
      outer_on_thread_(std::exchange(this_thread.call_out, this)),
      number_(CallNumber(++calls_numbered)) {
  innermost_call_out = this;
  release_runtime();
}

CallOut::~CallOut() {
  take_runtime();
  while (control.base != base_) wait_for_a_call_to_end();
  innermost_call_out = outer_;
  this_thread.call_out = outer_on_thread_;
  machine.sp = top_;
}

CallIn::CallIn(CallNumber passed_to) : passed_to_(passed_to) { take_turn(false); }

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
  ++calls_numbered;  // A procedure in the result was passed to no call.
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

const CallOut* CallIn::find_sponsor() const {
  if (this_thread.call_out != nullptr) return this_thread.call_out;
  const CallOut* call = innermost_call_out;
  while (call->number_ != passed_to_ && call->outer_ != nullptr) call = call->outer_;
  return call->number_ == passed_to_ || is_program ? call : nullptr;
}

Value CallIn::run_among_other_threads(const Routine& routine) {
  const Root winders(machine.winders);
  const Root handlers(machine.handlers);
  const CallOut* const sponsor = find_sponsor();
  const Value* const slots = sponsor == nullptr ? nullptr : sponsor->top_ - 1 - call_out_slots;
  visit_extent(sponsor == nullptr ? empty_list : slots[callers_winders]);
  machine.handlers = sponsor == nullptr ? empty_list : slots[callers_handlers];
  if (sponsor != nullptr && machine.handlers == empty_list) {
    const Level* level = control.level;
    while (level->base != sponsor->base_) level = level->outer;
    machine.handlers = handlers_outside(level);
  }
  if (machine.handlers == empty_list) machine.handlers = no_handlers_to_borrow;

  const Root sponsors_extent(machine.winders);
  Outcome outcome = run_routine(routine, Purpose::foreign_call);
  if (outcome.ending == Outcome::Ending::handled) outcome = reenter(sponsors_extent.get(), outcome);
  visit_extent(winders.get());
  machine.handlers = handlers.get();
  if (outcome.returned()) return outcome.value;
  if (outcome.ending == Outcome::Ending::exited && sponsor == nullptr) exit_from_host(outcome);
  throw_outcome(outcome);
}

Value CallIn::run(const Routine& routine) {
  if (SCM2CPP_UNLIKELY(innermost_call_out != this_thread.call_out) &&
      find_sponsor() != innermost_call_out) {
    return run_among_other_threads(routine);
  }
  const Outcome outcome = run_routine(routine, Purpose::foreign_call);
  if (SCM2CPP_LIKELY(outcome.returned())) return outcome.value;
  throw_outcome(outcome);
}

void exit_from_host(Outcome outcome) {
  // What runs at exit may call Scheme again.
  this_thread.calls_in = 0;
  release_runtime();
  std::exit(static_cast<int>(fixnum_value(outcome.value)));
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

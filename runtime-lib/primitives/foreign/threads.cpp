// Calls between C++ and Scheme on several threads.
//
// A thread holds the Runtime's lock for as long as it runs Scheme, and releases it only to call out
// to C++. Calls nest on a single Scheme stack whatever their threads, so a call out that has
// finished waits until every call that came in above it has too.
//
// A call in normally inherits the parameters and handlers of the call out below it on that stack.
// If another thread made that one, it is there only by timing. The call in then takes those of its
// "sponsor": the call out that the callback was passed to, or else the outermost one of a program.
// In a host it may have no sponsor.
#include <pthread.h>

#include "core/control/stack.hpp"
#include "core/control/winding.hpp"
#include "platform/thread_state.hpp"
#include "primitives/control/parameters.hpp"
#include "primitives/foreign/boundary.hpp"

namespace scm2cpp::foreign {
namespace {

void take_lock() {
  pthread_mutex_lock(&calls().lock);
  this_thread.holds_runtime_lock = true;
}

void release_lock() {
  this_thread.holds_runtime_lock = false;
  pthread_mutex_unlock(&calls().lock);
}

void wait_for_a_call_to_end() {
  ++calls().waiting_threads;
  pthread_cond_wait(&calls().call_has_ended, &calls().lock);
  --calls().waiting_threads;
}

// A `guard` that was borrowed from the sponsor has run the `after` thunks up to its own extent. But
// the sponsor's thread is still inside `extent`, so this enters it again. That thread will leave it
// if the escape reaches it.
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

RuntimeLock::RuntimeLock() : was_held_(this_thread.holds_runtime_lock) {
  if (!was_held_) take_lock();
}

RuntimeLock::~RuntimeLock() {
  if (!was_held_) release_lock();
}

CallNumber next_call_number() { return CallNumber(calls().last_number + 1); }

CallOut::CallOut(Value* top)
    : top_(top),
      base_(stack().base),
      outer_(calls().innermost_call_out),
      outer_on_thread_(std::exchange(this_thread.innermost_call_out, this)),
      number_(CallNumber(++calls().last_number)) {
  calls().innermost_call_out = this;
  release_lock();
}

CallOut::~CallOut() {
  take_lock();
  while (stack().base != base_) wait_for_a_call_to_end();
  calls().innermost_call_out = outer_;
  this_thread.innermost_call_out = outer_on_thread_;
  machine.sp = top_;
}

CallIn::CallIn(CallNumber passed_to) : passed_to_(passed_to) { take_turn(false); }

CallIn::~CallIn() { end_turn(); }

void CallIn::take_turn(bool is_export) {
  if (SCM2CPP_UNLIKELY(this_thread.holds_runtime_lock)) {
    throw_violation(
        "Scheme was called from a leaf function or from the destructor of an owned object; "
        "`reentrant` in define-foreign lets a function call back");
  }
  take_lock();
  while (is_export && !calls().is_program && this_thread.calls_in == 0 &&
         stack().trampoline != nullptr) {
    wait_for_a_call_to_end();
  }
  ++this_thread.calls_in;
  if (calls().innermost_call_out != nullptr) machine.sp = calls().innermost_call_out->top_;
}

void CallIn::end_turn() {
  ++calls().last_number;  // So a procedure in the result is not taken for the next call's argument.
  --this_thread.calls_in;
  if (calls().waiting_threads != 0) pthread_cond_broadcast(&calls().call_has_ended);
  release_lock();
}

const CallOut* CallIn::find_sponsor() const {
  if (this_thread.innermost_call_out != nullptr) return this_thread.innermost_call_out;
  const CallOut* call = calls().innermost_call_out;
  while (call->number_ != passed_to_ && call->outer_ != nullptr) call = call->outer_;
  return call->number_ == passed_to_ || calls().is_program ? call : nullptr;
}

Value CallIn::run_among_other_threads(const Routine& routine) {
  const Root winders(machine.winders);
  const Root handlers(machine.handlers);
  const CallOut* const sponsor = find_sponsor();
  const Value* const slots = sponsor == nullptr ? nullptr : sponsor->top_ - 1 - call_out_slots;
  visit_extent(sponsor == nullptr ? empty_list : slots[callers_winders]);
  machine.handlers = sponsor == nullptr ? empty_list : slots[callers_handlers];
  if (sponsor != nullptr && machine.handlers == empty_list) {
    const Trampoline* trampoline = stack().trampoline;
    while (trampoline->base != sponsor->base_) trampoline = trampoline->outer;
    machine.handlers = handlers_outside(trampoline);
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
  if (SCM2CPP_UNLIKELY(calls().innermost_call_out != this_thread.innermost_call_out) &&
      find_sponsor() != calls().innermost_call_out) {
    return run_among_other_threads(routine);
  }
  const Outcome outcome = run_routine(routine, Purpose::foreign_call);
  if (SCM2CPP_LIKELY(outcome.returned())) return outcome.value;
  throw_outcome(outcome);
}

void exit_from_host(Outcome outcome) {
  // What runs at exit may call Scheme again.
  this_thread.calls_in = 0;
  release_lock();
  std::exit(static_cast<int>(fixnum_value(outcome.value)));
}

// This may run under the dynamic loader's lock, so it must not take the Runtime's. It writes the
// flag only if it is clear, so that it does not race with threads that read it.
bool pin_bytevectors() {
  if (!machine.pins_bytevectors) machine.pins_bytevectors = true;
  return true;
}

}  // namespace scm2cpp::foreign

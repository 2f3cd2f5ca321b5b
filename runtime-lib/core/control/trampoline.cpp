// The trampoline: the loop that resumes frames whenever the C++ stack has been dropped.
#include "core/control/trampoline.hpp"

#include <utility>

#include "core/control/backtrace.hpp"
#include "core/control/conditions.hpp"
#include "core/control/continuations.hpp"
#include "core/control/stack.hpp"
#include "core/control/winding.hpp"
#include "core/memory/collector.hpp"
#include "core/objects/strings.hpp"
#include "platform/detour_stub.hpp"
#include "platform/native_stack.hpp"
#include "platform/subnormals.hpp"

namespace scm2cpp {
namespace {

constexpr FrameInfo barrier_frame{nullptr, nullptr, barrier_slots};

// [procedure, argument]
constexpr Routine pending_call{[](const Routine& /*self*/, Value* sp) {
  return invoke(sp, sp[0], make_call(nullptr, sp[1] == absent ? 0 : 1), sp[1]);
}};
constexpr FrameInfo pending_call_frame{&pending_call, nullptr, 2};

// ---- The C++ stack. ----

// What primitives and the C library may use beyond the budget.
constexpr std::size_t native_margin = 48 * kilobyte;
constexpr std::size_t least_stack_budget = 16 * kilobyte;
// The bytes of dead C++ frames that throws to continuations may leave on it before a bounce.
constexpr std::intptr_t abandoned_stack = 4 * kilobyte;

// The stack budget of a new trampoline. Zero if there is too little C++ stack left for one.
std::size_t choose_budget(Purpose purpose) {
  const std::size_t free =
      purpose == Purpose::program ? estimate_main_stack() : free_native_stack();
  if (free < native_margin + 2 * least_stack_budget) {
    return stack().trampoline == nullptr ? least_stack_budget : 0;
  }
  return std::min((free - native_margin) / 2, most_stack_budget);
}

// ---- The loop. ----

SCM2CPP_INLINE void prepare_to_run(Value* sp) {
  stack().floor = sp;
  if (SCM2CPP_UNLIKELY(sp < stack().watermark)) stack().watermark = sp;
  machine.budget_limit = stack_gauge(sp) - stack().trampoline->budget;
}

// Returns machine.result to the frame that starts at `sp`. The stack ends at the floor afterwards.
SCM2CPP_INLINE void resume_frame(Value* sp, const FrameInfo& info) {
  prepare_to_run(sp);
  machine.resume_label = info.label;
  machine.stack_limit = SCM2CPP_LIKELY(info.label != 0) ? INTPTR_MAX : machine.budget_limit;
  machine.result = info.routine->invoke(*info.routine, sp);
}

// The usual way back into a continuation, where its first chunk is one frame and nothing is due.
SCM2CPP_INLINE bool resume_lone_frame() {
  const Value chunk = stack().captured;
  Value* const base = stack().base;
  if (SCM2CPP_UNLIKELY(chunk == empty_list || heap_low() || base > stack().high_water))
    return false;
  const FrameInfo& info = frame_below(chunk_top(chunk));
  if (SCM2CPP_UNLIKELY(chunk_bottom(chunk) + info.size + 1 != chunk_top(chunk))) return false;
  stack().captured = chunk_below(chunk);
  copy_frame_words(chunk_bottom(chunk), info.size, base);
  resume_frame(base, info);
  return true;
}

// Resumes one frame after another, until the continuation is empty.
[[gnu::noinline]] void resume_frames(Value* sp) {
  for (;; sp = stack().floor) {
    if (sp == stack().base && resume_lone_frame()) continue;
    if (heap_low()) {
      stack().floor = sp;
      stack().watermark = std::min(stack().watermark, sp);
      collect_with(sp, machine.result);
    }
    if (sp == stack().base) {
      if (stack().captured == empty_list) return;
      sp = reinstate(stack().captured, chunk_top(stack().captured));
    }
    if (SCM2CPP_UNLIKELY(sp > stack().high_water)) fit_stack(sp);
    const FrameInfo& info = frame_below(sp);
    resume_frame(sp - (info.size + 1), info);
  }
}

// The first run starts without a poll, since its arguments may be in no frame yet.
[[gnu::noinline]] void start_trampoline(Trampoline& trampoline, const Routine& routine) {
  if (SCM2CPP_UNLIKELY(trampoline.base > stack().high_water)) fit_stack(trampoline.base);
  prepare_to_run(trampoline.base);
  if (!heap_low()) restore_stack_limit();
  machine.result = routine.invoke(routine, trampoline.base);
}

[[gnu::noinline]] void run_trampoline(Trampoline& trampoline, const Routine& routine) {
  if (!SCM2CPP_LANDED_AT(trampoline.jump)) {
    start_trampoline(trampoline, routine);
    stack().top = stack().floor;
  }
  if (stack().trampoline->has_left) return;
  resume_frames(stack().top);
  stack().trampoline->outcome = {Outcome::Ending::returned, machine.result};
}

Outcome nested_too_deeply() {
  const Value message =
      string_from_utf8("stack overflow: calls between Scheme and C++ are nested too deeply");
  return {Outcome::Ending::raised, make_error(ErrorKind::resource, message, empty_list)};
}

}  // namespace

void start_runtime() {
  if (stack().base != nullptr) return;
  link_detour_stub();
  read_settings();
  machine.result = void_value;
  machine.winders = machine.handlers = empty_list;
  reserve_arguments(argument_capacity);
  reserve_backtrace();
  start_stack();
  start_heap(raise_heap_exhausted);
}

Outcome run_routine(const Routine& routine, Purpose purpose) {
  start_runtime();
  SchemeStack& frames = stack();
  Trampoline* const outer = frames.trampoline;
  Value* const outer_top = outer == nullptr ? frames.region.begin() : machine.sp;
  Value* const outer_floor = frames.floor;
  const Site* const outer_site = machine.site;
  const std::intptr_t outer_limit = machine.budget_limit;

  Trampoline trampoline;
  trampoline.budget = static_cast<std::intptr_t>(choose_budget(purpose));
  if (trampoline.budget == 0) return nested_too_deeply();
  trampoline.outer = outer;
  trampoline.purpose = purpose;
  trampoline.identity = make_fixnum(
      outer == nullptr && purpose != Purpose::foreign_call ? 0 : ++frames.last_trampoline_identity);
  trampoline.base =
      push_frame(outer_top, barrier_frame, frames.captured, machine.winders, machine.handlers);
  trampoline.least_gauge = stack_gauge(trampoline.base) - abandoned_stack;
  frames.trampoline = &trampoline;
  machine.sp = frames.base = trampoline.base;
  machine.site = nullptr;
  frames.captured = machine.handlers = empty_list;

  const FloatControl flushing = stop_flushing_subnormals();
  run_trampoline(trampoline, routine);
  resume_flushing(flushing);

  frames.captured = outer_top[outer_captured];
  machine.winders = outer_top[outer_winders];
  machine.handlers = outer_top[outer_handlers];
  frames.trampoline = outer;
  frames.base = outer == nullptr ? outer_top : outer->base;
  frames.floor = outer_floor;
  frames.watermark = std::min(frames.watermark, outer_floor);
  machine.budget_limit = outer_limit;
  machine.sp = outer_top;
  machine.site = outer_site;
  if (!heap_low()) restore_stack_limit();
  return trampoline.outcome;
}

Outcome call_procedure(Value procedure, Arguments arguments, Purpose purpose) {
  struct FirstCall : Routine {
    Value procedure;
    Arguments arguments;
  };
  const auto invoke = [](const Routine& self, Value* sp) {
    const auto& call = static_cast<const FirstCall&>(self);
    return invoke_with(sp, call.procedure, nullptr, call.arguments);
  };
  return run_routine(FirstCall{{invoke}, procedure, arguments}, purpose);
}

Value propagate(Value* sp, const Site* site, Outcome outcome) {
  switch (outcome.ending) {
    case Outcome::Ending::returned: return outcome.value;
    case Outcome::Ending::raised:
      machine.sp = sp;
      machine.site = site;
      raise_again(outcome.value);
    case Outcome::Ending::escaped:
      return throw_to(sp, site, car_of(outcome.value), cdr_of(outcome.value));
    case Outcome::Ending::handled: return continue_escape(sp, outcome.value);
    default: unwind_and_leave(sp, outcome);
  }
}

void leave_trampoline(Outcome outcome) {
  stack().trampoline->outcome = outcome;
  stack().trampoline->has_left = true;
  note_escape();
  jump_to(stack().trampoline->jump);
}

void resume_with(Value* sp, Value result) {
  stack().top = sp;
  machine.result = result;
  jump_to(stack().trampoline->jump);
}

// A jump costs more than a call, so this calls the trampoline's loop on top of the dead C++ frames,
// and drops them only once there are many.
Value resume_captured(Value result) {
  if (SCM2CPP_LIKELY(stack_gauge(stack().base) >= stack().trampoline->least_gauge)) {
    machine.result = result;
    resume_frames(resume_lone_frame() ? stack().floor : stack().base);
    result = machine.result;
  }
  resume_with(stack().base, result);
}

void bounce(Value* sp) { resume_with(sp, void_value); }

void bounce_into(Value* sp, Value procedure, Value argument) {
  stack().watermark = std::min(stack().watermark, sp);
  bounce(push_frame(sp, pending_call_frame, procedure, argument));
}

// It takes only a few, so that little is wasted if the function bounces before it has popped them.
Value* take_frames(Value* sp, const FrameInfo& info) {
  constexpr int most_frames = 64;
  for (int i = 0; i < most_frames && sp != stack().base && sp[-1] == frame_word(info); ++i) {
    sp -= info.size + 1;
  }
  stack().floor = sp;
  stack().watermark = std::min(stack().watermark, sp);
  return sp;
}

Value collect_slowly_with(Value* sp, Value result) {
  machine.result = result;
  collect_garbage(sp, CollectionKind::minor);
  if (machine.is_interrupted) take_interrupt(sp);
  return machine.result;
}

Value* collect_slowly(Value* sp) {
  collect_slowly_with(sp, void_value);
  return sp;
}

void request_interrupt() {
  machine.is_interrupted = true;
  make_collection_due();
}

void take_interrupt(Value* sp) {
  machine.is_interrupted = false;
  unwind_and_leave(sp, {Outcome::Ending::interrupted, void_value});
}

}  // namespace scm2cpp

// The trampoline: the loop that resumes frames whenever the C++ stack has been dropped.
#include "core/control/trampoline.hpp"

#include <utility>

#include "core/control/conditions.hpp"
#include "core/control/continuations.hpp"
#include "core/control/stack.hpp"
#include "core/control/winding.hpp"
#include "core/memory/collector.hpp"
#include "core/objects/strings.hpp"
#include "platform/detour_stub.hpp"
#include "platform/native_stack.hpp"

namespace scm2cpp {
namespace {

constexpr FrameInfo barrier_frame{nullptr, nullptr, barrier_slots};

// [procedure, argument]
constexpr Routine pending_call{[](const Routine& /*self*/, Value* sp) {
  return invoke(sp, sp[0], make_call(nullptr, sp[1] == absent ? 0 : 1), sp[1]);
}};
constexpr FrameInfo pending_call_frame{&pending_call, nullptr, 2};

std::int64_t last_identity = 0;

// ---- The C++ stack. ----

// What primitives and the C library may use beyond the budget.
constexpr std::size_t native_margin = 48 * kilobyte;
constexpr std::size_t least_stack_budget = 16 * kilobyte;
// What throws may leave on it, of frames that will never be returned to.
constexpr std::intptr_t abandoned_stack = 4 * kilobyte;

// Zero if there is too little to run on.
std::size_t choose_budget(Purpose purpose) {
  const std::size_t free =
      purpose == Purpose::program ? estimate_main_stack() : free_native_stack();
  if (free < native_margin + 2 * least_stack_budget) {
    return control.level == nullptr ? least_stack_budget : 0;
  }
  return std::min((free - native_margin) / 2, most_stack_budget);
}

// ---- The loop. ----

SCM2CPP_INLINE void prepare_to_run(Value* sp) {
  control.floor = sp;
  if (SCM2CPP_UNLIKELY(sp < control.watermark)) control.watermark = sp;
  machine.budget_limit = stack_gauge(sp) - control.level->budget;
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
  const Value chunk = control.captured;
  Value* const base = control.base;
  if (SCM2CPP_UNLIKELY(chunk == empty_list || heap_low() || base > control.high_water))
    return false;
  const FrameInfo& info = frame_below(chunk_top(chunk));
  if (SCM2CPP_UNLIKELY(chunk_bottom(chunk) + info.size + 1 != chunk_top(chunk))) return false;
  control.captured = chunk_below(chunk);
  copy_frame_words(chunk_bottom(chunk), info.size, base);
  resume_frame(base, info);
  return true;
}

// Returns when the last frame has.
[[gnu::noinline]] void resume_frames(Value* sp) {
  for (;; sp = control.floor) {
    if (sp == control.base && resume_lone_frame()) continue;
    if (heap_low()) {
      control.floor = sp;
      control.watermark = std::min(control.watermark, sp);
      collect_with(sp, machine.result);
    }
    if (sp == control.base) {
      if (control.captured == empty_list) return;
      sp = reinstate(control.captured, chunk_top(control.captured));
    }
    if (SCM2CPP_UNLIKELY(sp > control.high_water)) fit_stack(sp);
    const FrameInfo& info = frame_below(sp);
    resume_frame(sp - (info.size + 1), info);
  }
}

// The first run starts without a poll, since its arguments may be in no frame yet.
[[gnu::noinline]] void start_level(Level& level, const Routine& routine) {
  if (SCM2CPP_UNLIKELY(level.base > control.high_water)) fit_stack(level.base);
  prepare_to_run(level.base);
  if (!heap_low()) restore_stack_limit();
  machine.result = routine.invoke(routine, level.base);
}

[[gnu::noinline]] void run_level(Level& level, const Routine& routine) {
  if (!SCM2CPP_LANDED_AT(level.jump)) {
    start_level(level, routine);
    control.top = control.floor;
  }
  if (control.level->has_left) return;
  resume_frames(control.top);
  control.level->outcome = {Outcome::Ending::returned, machine.result};
}

Outcome nested_too_deeply() {
  const Value message =
      string_from_utf8("stack overflow: calls between Scheme and C++ are nested too deeply");
  return {Outcome::Ending::raised, make_error(ErrorKind::resource, message, empty_list)};
}

}  // namespace

Machine machine;
Control control;

void start_runtime() {
  if (control.base != nullptr) return;
  link_detour_stub();
  read_settings();
  machine.result = void_value;
  machine.winders = machine.handlers = empty_list;
  reserve_arguments(argument_capacity);
  start_stack();
  start_heap();
}

Outcome run_routine(const Routine& routine, Purpose purpose) {
  start_runtime();
  Level* const outer = control.level;
  Value* const outer_top = outer == nullptr ? control.stack.begin() : machine.sp;
  Value* const outer_floor = control.floor;
  const Site* const outer_site = machine.site;
  const std::intptr_t outer_limit = machine.budget_limit;

  Level level;
  level.budget = static_cast<std::intptr_t>(choose_budget(purpose));
  if (level.budget == 0) return nested_too_deeply();
  level.outer = outer;
  level.purpose = purpose;
  level.identity =
      make_fixnum(outer == nullptr && purpose != Purpose::foreign_call ? 0 : ++last_identity);
  level.base =
      push_frame(outer_top, barrier_frame, control.captured, machine.winders, machine.handlers);
  level.least_gauge = stack_gauge(level.base) - abandoned_stack;
  control.level = &level;
  machine.sp = control.base = level.base;
  machine.site = nullptr;
  control.captured = machine.handlers = empty_list;

  run_level(level, routine);

  control.captured = outer_top[outer_captured];
  machine.winders = outer_top[outer_winders];
  machine.handlers = outer_top[outer_handlers];
  control.level = outer;
  control.base = outer == nullptr ? outer_top : outer->base;
  control.floor = outer_floor;
  control.watermark = std::min(control.watermark, outer_floor);
  machine.budget_limit = outer_limit;
  machine.sp = outer_top;
  machine.site = outer_site;
  if (!heap_low()) restore_stack_limit();
  return level.outcome;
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
  control.level->outcome = outcome;
  control.level->has_left = true;
  note_escape();
  jump_to(control.level->jump);
}

void resume_with(Value* sp, Value result) {
  control.top = sp;
  machine.result = result;
  jump_to(control.level->jump);
}

// A jump costs more than a call, so the C++ stack is dropped only after several of these.
Value resume_captured(Value result) {
  if (SCM2CPP_LIKELY(stack_gauge(control.base) >= control.level->least_gauge)) {
    machine.result = result;
    resume_frames(resume_lone_frame() ? control.floor : control.base);
    result = machine.result;
  }
  resume_with(control.base, result);
}

void bounce(Value* sp) { resume_with(sp, void_value); }

void bounce_into(Value* sp, Value procedure, Value argument) {
  control.watermark = std::min(control.watermark, sp);
  bounce(push_frame(sp, pending_call_frame, procedure, argument));
}

// A limit keeps this cheap for a function that bounces again before it has used them all.
Value* take_frames(Value* sp, const FrameInfo& info) {
  constexpr int most_frames = 64;
  for (int i = 0; i < most_frames && sp != control.base && sp[-1] == frame_word(info); ++i) {
    sp -= info.size + 1;
  }
  control.floor = sp;
  control.watermark = std::min(control.watermark, sp);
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

// Handlers, and raising a condition to them.
#include "core/control/conditions.hpp"

#include "core/control/backtrace.hpp"
#include "core/control/stack.hpp"
#include "core/control/winding.hpp"
#include "core/fatal.hpp"
#include "core/memory/collector.hpp"
#include "core/objects/strings.hpp"

namespace scm2cpp {
namespace {

// [the handlers, with the installed one first]
constexpr Routine uninstall_handler{[](const Routine& /*self*/, Value* sp) {
  machine.handlers = cdr_of(sp[0]);
  return machine.result;
}};
constexpr FrameInfo handler_frame{&uninstall_handler, nullptr, 1};

// [the handlers at the raise, site]
constexpr Routine continue_after_raise{[](const Routine& /*self*/, Value* sp) {
  machine.handlers = sp[0];
  return machine.result;
}};
constexpr FrameInfo continuable_frame{&continue_after_raise, &site_in_last_slot, 2};

// [condition, site]
constexpr Routine reject_return{[](const Routine& /*self*/, Value* sp) -> Value {
  machine.sp = sp;
  machine.site = site_in(sp[1]);
  raise_error_from(ErrorKind::assertion, {},
                   "an exception handler returned from a raise that cannot continue",
                   make_pair(sp[0], empty_list));
}};
constexpr FrameInfo raise_frame{&reject_return, &site_in_last_slot, 2};

[[noreturn]] void leave_uncaught(Value* sp, Value condition) {
  if (stack().trampoline == nullptr) {
    fatal_error({is_error(condition) ? temporary_utf8(error_message(condition))
                                     : "a condition was raised outside any trampoline"});
  }
  const Outcome outcome{Outcome::Ending::raised, condition};
  if (stack().trampoline->purpose == Purpose::program) leave_trampoline(outcome);
  unwind_and_leave(sp, outcome);
}

// The same as continuable_frame, where the handlers are those of an outer trampoline.
constexpr FrameInfo borrowing_frame{&continue_after_raise, &site_in_last_slot, 2};

// A callback starts with no handlers, so that C++ sees its errors. But raise-continuable has to be
// handled while the C++ frames are still there, so it borrows the handlers outside. It does not
// borrow them again from within one of those handlers.
Value handlers_to_borrow(Value* sp) {
  for (FrameWalk frame(sp); !frame.is_done(); frame.advance()) {
    if (&frame.info() == &borrowing_frame) return empty_list;
  }
  return handlers_outside(stack().trampoline);
}

// [(handler . thunk)]
constexpr Routine finish_escape{[](const Routine& /*self*/, Value* sp) -> Value {
  escape_from_handler(sp, car_of(sp[0]), cdr_of(sp[0]));
}};
constexpr FrameInfo finish_escape_frame{&finish_escape, nullptr, 1};

// A handler runs with the handlers that were current when it was installed.
Value take_handler() {
  ++stack().handlers_called;
  const Value handler = car_of(machine.handlers);
  machine.handlers = cdr_of(machine.handlers);
  return handler;
}

}  // namespace

Value handlers_outside(const Trampoline* trampoline) {
  for (; trampoline != nullptr && trampoline->purpose == Purpose::foreign_call;
       trampoline = trampoline->outer) {
    const Value handlers = trampoline->barrier()[outer_handlers];
    if (handlers != empty_list) return handlers == no_handlers_to_borrow ? empty_list : handlers;
  }
  return empty_list;
}

Value make_error(ErrorKind kind, Value message, Value irritant_list) {
  const Value error = allocate_record(error_object_type);
  fields_of(error)[0] = make_fixnum(static_cast<std::int64_t>(kind));
  fields_of(error)[1] = message;
  fields_of(error)[2] = irritant_list;
  return error;
}

void raise_again(Value condition) {
  if (machine.handlers == empty_list) leave_uncaught(machine.sp, condition);
  Value* const sp = push_frame(machine.sp, raise_frame, condition, site_slot(machine.site));
  bounce_into(sp, take_handler(), condition);
}

void raise_condition(Value condition) {
  if (machine.handlers == empty_list) record_backtrace(machine.sp, machine.site);
  raise_again(condition);
}

Value raise_continuably(Value* sp, const Site* site, Value condition) {
  const Value own = machine.handlers;
  if (own == empty_list) machine.handlers = handlers_to_borrow(sp);
  if (machine.handlers == empty_list) {
    record_backtrace(sp, site);
    leave_uncaught(sp, condition);
  }
  // A handler that passes the condition on by a tail call, as `guard` does, needs no second frame:
  // the one below restores the handlers. So any number of them fit in what an overflow leaves.
  if (own != empty_list && sp[-1] == frame_word(continuable_frame)) {
    if (stack_low(sp)) bounce_into(sp, take_handler(), condition);
    return invoke(sp, take_handler(), make_call(site, 1), condition);
  }
  Value* const top =
      push_frame(sp, own == empty_list ? borrowing_frame : continuable_frame, own, site_slot(site));
  if (stack_low(top)) bounce_into(top, take_handler(), condition);
  const Value result = invoke(top, take_handler(), make_call(site, 1), condition);
  machine.handlers = sp[0];
  return result;
}

Value call_with_handler(Value* sp, const Site* site, Value handler, Value thunk) {
  machine.handlers = make_pair(handler, machine.handlers);
  Value* const top = push_frame(sp, handler_frame, machine.handlers);
  if (stack_low(top)) bounce_into(top, thunk, absent);
  Value result = invoke(top, thunk, make_call(site, 0));
  // If the thunk has filled the heap, it is this handler that must hear of it.
  if (heap_low()) result = collect_with(top, result);
  machine.handlers = cdr_of(sp[0]);
  return result;
}

void escape_from_handler(Value* sp, Value handler, Value thunk) {
  for (FrameWalk frame(sp); !frame.is_done(); frame.advance()) {
    if (&frame.info() != &handler_frame || car_of(frame.slots()[0]) != handler) continue;
    machine.handlers = cdr_of(frame.slots()[0]);
    machine.tail_call_sp = nullptr;
    note_escape();
    const bool on_stack = frame.chunk() == empty_list;
    Value* const top = on_stack ? frame.slots() : reinstate(frame.chunk(), frame.slots());
    bounce_into(top, thunk, absent);
  }
  machine.sp = sp;
  machine.site = nullptr;
  if (stack().trampoline->outer != nullptr) {
    // The handler was borrowed from an outer trampoline. It has already left some extents of
    // dynamic-wind, so the outer trampoline must not restore them.
    stack().trampoline->barrier()[outer_winders] = machine.winders;
    leave_trampoline(
        {Outcome::Ending::handled, make_pair(machine.winders, make_pair(handler, thunk))});
  }
  raise_error_from(ErrorKind::assertion, "guard", "its body has already been left", empty_list);
}

// There are extents to leave only if the escape has come from another thread.
Value continue_escape(Value* sp, Value escape) {
  wind_to(push_frame(sp, finish_escape_frame, cdr_of(escape)), car_of(escape));
  return finish_escape.invoke(finish_escape, sp);
}

}  // namespace scm2cpp

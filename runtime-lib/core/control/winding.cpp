#include "core/control/winding.hpp"

#include "core/control/stack.hpp"

namespace scm2cpp {
namespace {

// An extent is a vector that programs never see.
enum ExtentField { before_thunk, after_thunk, thunk_handlers, parent, nesting, extent_fields };

Value extent_field(Value extent, ExtentField field) { return vector_items(extent)[field]; }

// A journey leaves and enters extents until it is at a target. Its state is in a frame, since any
// thunk may capture its continuation.
enum JourneySlot {
  turning_point,   // Where to stop leaving extents.
  still_to_enter,  // A list, outermost first.
  being_entered,   // The extent whose `before` thunk is running, or #f.
  final_handlers,
  journey_slots
};

Value continue_journey(const Routine& self, Value* sp);
constexpr Routine journey{continue_journey};
constexpr FrameInfo journey_frame{&journey, nullptr, journey_slots};

Value continue_journey(const Routine& /*self*/, Value* sp) {
  for (;;) {
    if (sp[being_entered] != false_value) machine.winders = sp[turning_point] = sp[being_entered];
    Value extent = machine.winders;
    if (extent != sp[turning_point]) {
      machine.winders = parent_extent(extent);
    } else if (sp[still_to_enter] != empty_list) {
      extent = sp[being_entered] = car_of(sp[still_to_enter]);
      sp[still_to_enter] = cdr_of(sp[still_to_enter]);
    } else {
      machine.handlers = sp[final_handlers];
      return void_value;
    }
    const ExtentField thunk = extent == sp[being_entered] ? before_thunk : after_thunk;
    machine.handlers = extent_field(extent, thunk_handlers);
    invoke(push_frame(sp + journey_slots, journey_frame), extent_field(extent, thunk),
           make_call(nullptr, 0));
  }
}

// [ending, value]
constexpr Routine departure{[](const Routine& /*self*/, Value* sp) -> Value {
  leave_trampoline({Outcome::Ending(fixnum_value(sp[0])), sp[1]});
}};
constexpr FrameInfo departure_frame{&departure, nullptr, 2};

constexpr Routine unwinding{[](const Routine& /*self*/, Value* sp) {
  return wind_to(sp, stack().trampoline->barrier()[outer_winders]);
}};
constexpr FrameInfo unwinding_frame{&unwinding, nullptr, 0};

}  // namespace

Value make_extent(Value before, Value after) {
  const Value extent = allocate_vector(extent_fields);
  Value* const fields = vector_items(extent);
  fields[before_thunk] = before;
  fields[after_thunk] = after;
  fields[thunk_handlers] = machine.handlers;
  fields[parent] = machine.winders;
  fields[nesting] = make_fixnum(nesting_of(machine.winders) + 1);
  return extent;
}

Value parent_extent(Value extent) { return extent_field(extent, parent); }
Value extent_before(Value extent) { return extent_field(extent, before_thunk); }

std::int64_t nesting_of(Value extent) {
  return extent == empty_list ? 0 : fixnum_value(extent_field(extent, nesting));
}

Value wind_to(Value* sp, Value target) {
  machine.sp = sp;
  machine.site = nullptr;
  Value here = machine.winders;
  Value path = empty_list;
  while (here != target) {
    if (nesting_of(here) > nesting_of(target)) {
      here = parent_extent(here);
    } else {
      path = make_pair(target, path);
      target = parent_extent(target);
    }
  }
  sp[turning_point] = here;
  sp[still_to_enter] = path;
  sp[being_entered] = false_value;
  sp[final_handlers] = machine.handlers;
  return continue_journey(journey, sp);
}

void unwind_and_leave(Value* sp, Outcome outcome) {
  if (machine.winders == stack().trampoline->barrier()[outer_winders]) leave_trampoline(outcome);
  // The frames stay, since a thunk may raise to a `guard` among them.
  const Value ending = make_fixnum(static_cast<std::int64_t>(outcome.ending));
  bounce(push_frame(push_frame(sp, departure_frame, ending, outcome.value), unwinding_frame));
}

void abandon_extents() {
  machine.winders = empty_list;
  for (const Trampoline* trampoline = stack().trampoline; trampoline != nullptr;
       trampoline = trampoline->outer) {
    trampoline->barrier()[outer_winders] = empty_list;
  }
}

}  // namespace scm2cpp

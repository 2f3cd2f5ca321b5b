// The rows of table/control.def for calls, continuations, dynamic-wind and exit.
#include <cstring>

#include "core/control/conditions.hpp"
#include "core/control/continuations.hpp"
#include "core/control/multiple_values.hpp"
#include "core/control/winding.hpp"
#include "core/memory/collector.hpp"
#include "core/objects/message.hpp"
#include "primitives/control/control_primitive.hpp"
#include "primitives/support/lists.hpp"

namespace scm2cpp {

void reject_argument(Value self, Value argument, const char* expected) {
  raise_error_from(ErrorKind::assertion, procedure_info(self).origin->name,
                   join_text({"expected ", expected}), make_pair(argument, empty_list));
}

namespace {

// Appends the list to the first `count` of machine.arguments, and returns the new count.
std::size_t spread_arguments(Value self, Value list, std::size_t count) {
  RepeatDetector detector;
  Value rest = list;
  for (; is_pair(rest) && !detector.repeats(rest); rest = cdr_of(rest)) {
    if (SCM2CPP_UNLIKELY(count >= argument_capacity)) reserve_arguments(count + 1);
    machine.arguments[count++] = car_of(rest);
  }
  if (rest != empty_list) reject_argument(self, list, "a list as the last argument");
  return count;
}

// [procedure, list]
constexpr Routine apply_later{[](const Routine& /*self*/, Value* sp) {
  std::size_t count = 0;
  for (Value rest = sp[1]; is_pair(rest); rest = cdr_of(rest))
    machine.arguments[count++] = car_of(rest);
  return invoke_gathered(sp, sp[0], nullptr, count);
}};
constexpr FrameInfo apply_later_frame{&apply_later, nullptr, 2};

Value enter_apply(Value* sp, Value self, Call call, Value first, Value second, Value third) {
  expect_procedure_for(self, first);
  Value list = second;
  std::size_t count = argument_count(call) - 2;
  if (count != 0) {
    list = gather_arguments(call, first, second, third)[count + 1];
    std::memmove(machine.arguments, machine.arguments + 1, count * sizeof(Value));
  }
  count = spread_arguments(self, list, count);
  if (SCM2CPP_UNLIKELY(first == self) && stack_low(sp)) {
    // A chain of these has no other entry check.
    sp[0] = self;
    sp[1] = list_of({machine.arguments, count});
    sp[2] = frame_word(apply_later_frame);
    bounce(sp + 3);
  }
  return invoke_gathered(sp, first, call_site(call), count);
}

Value enter_apply_values(Value* sp, Value /*self*/, Call call, Value consumer, Value results,
                         Value /*third*/) {
  return invoke_with(sp, consumer, call_site(call), values_of(results));
}

Value enter_call_cc(Value* sp, Value self, Call call, Value receiver, Value /*second*/,
                    Value /*third*/) {
  return call_with_continuation(sp, expect_procedure_for(self, receiver), call);
}

Value enter_wind_to(Value* sp, Value /*self*/, Call /*call*/, Value extent, Value /*second*/,
                    Value /*third*/) {
  return extent == machine.winders ? void_value : wind_to(sp, extent);
}

int exit_status_for(Value value) {
  if (is_fixnum(value)) return static_cast<int>(fixnum_value(value) & 0xFF);
  return value == absent || value == true_value ? EXIT_SUCCESS : EXIT_FAILURE;
}

Outcome exit_outcome(Value value) {
  return {Outcome::Ending::exited, make_fixnum(exit_status_for(value))};
}

Value enter_exit(Value* sp, Value /*self*/, Call call, Value status, Value /*second*/,
                 Value /*third*/) {
  unwind_and_leave(sp, exit_outcome(has_arguments(call, 0) ? absent : status));
}

Value enter_collect_garbage(Value* sp, Value /*self*/, Call /*call*/, Value /*first*/,
                            Value /*second*/, Value /*third*/) {
  machine.result = void_value;
  collect_garbage(sp, CollectionKind::major);
  return void_value;
}

constexpr ControlPrimitive<PrimitiveId::apply, enter_apply> apply_row;
constexpr ControlPrimitive<PrimitiveId::apply_values, enter_apply_values> apply_values_row{
    "call-with-values"};
constexpr ControlPrimitive<PrimitiveId::call_with_current_continuation, enter_call_cc> call_cc_row;
constexpr ControlPrimitive<PrimitiveId::wind_to, enter_wind_to> wind_to_row;
constexpr ControlPrimitive<PrimitiveId::exit, enter_exit> exit_row;
constexpr ControlPrimitive<PrimitiveId::collect_garbage, enter_collect_garbage> collect_row;

}  // namespace

namespace primitives {

extern const StaticProcedure apply = apply_row.procedure();
extern const StaticProcedure apply_values = apply_values_row.procedure();
extern const StaticProcedure call_with_current_continuation = call_cc_row.procedure();
extern const StaticProcedure wind_to = wind_to_row.procedure();
extern const StaticProcedure exit = exit_row.procedure();
extern const StaticProcedure collect_garbage = collect_row.procedure();

Value values(Arguments items) {
  if (items.size() == 1 || items.size() > argument_capacity) return make_values(items);
  Value* const words = allocate_without_raising(1 + items.size());
  words[0] = make_header(Kind::values, items.size());
  std::copy(items.begin(), items.end(), words + 1);
  return tag_pointer(words, Tag::object);
}

Value is_procedure(Value value) { return make_boolean(scm2cpp::is_procedure(value)); }

Value make_extent(Value before, Value thunk, Value after) {
  for (const Value procedure : {before, thunk, after}) expect_procedure(procedure);
  return scm2cpp::make_extent(before, after);
}

Value current_extent() { return machine.winders; }

Value enter_extent(Value extent) {
  machine.winders = extent;
  return void_value;
}

Value leave_extent(Value extent) { return enter_extent(parent_extent(extent)); }

Value emergency_exit(Value status) {
  abandon_extents();
  leave_trampoline(exit_outcome(status));
}

Value set_exit_status(Value status) {
  runtime().final_status = exit_status_for(status);
  return void_value;
}

}  // namespace primitives
}  // namespace scm2cpp

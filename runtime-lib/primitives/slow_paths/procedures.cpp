// The out-of-line halves of scm2cpp/operations.hpp that concern calls and returns.

#include "scm2cpp/operations.hpp"

namespace scm2cpp::operations {
namespace {

// The frame of a call that is to be made again: the procedure, the Call, and three arguments.
constexpr std::uint32_t restart_slots = 2 + register_arguments;

Value restart_call(const Routine& /*routine*/, Value* sp) {
  return invoke(sp, sp[0], Call(sp[1]), sp[2], sp[3], sp[4]);
}
constexpr Routine restart_routine{restart_call};
constexpr FrameInfo restart_frame{&restart_routine, nullptr, restart_slots, 0, 0b10};

[[noreturn, gnu::noinline]] void call_again(Value* sp, Value self, Call call, Value first,
                                            Value second, Value third) {
  const std::size_t count = argument_count(call);
  if ((procedure_info(self).arities & exactly(count)) == 0) fail_arity(sp, self, call);
  sp[0] = self;
  sp[1] = Value(call);
  sp[2] = count > 0 ? first : Value{};
  sp[3] = count > 1 ? second : Value{};
  sp[4] = count > 2 ? third : Value{};
  sp[restart_slots] = frame_word(restart_frame);
  bounce(sp + restart_slots + 1);
}

}  // namespace

Value Entrance::resume(const Routine& routine, Value* sp) {
  return static_cast<const Entrance&>(routine).entry(sp, {}, {}, {}, {}, {});
}

std::uint32_t enter_procedure(Value* sp, Value self, Call call, Value first, Value second,
                              Value third) {
  if (is_resuming()) return take_resume_label();
  call_again(sp, self, call, first, second, third);
}

Value rest_values(Value values, std::size_t start, Value* sp, const Site& site) {
  at(sp, site);
  Value list = empty_list;
  for (std::size_t index = count_values(values); index-- > start;) {
    list = make_pair(any_value_ref(values, index), list);
  }
  return list;
}

}  // namespace scm2cpp::operations

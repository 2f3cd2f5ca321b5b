// Frames, which are the continuations of the CPS form, and the entry check.
//
// A Scheme procedure is a C++ function whose first parameter, `sp`, is the first free word of the
// Scheme stack. Before a call that is not in tail position it stores its live values from sp[0]
// up, tops them with a pointer to a FrameInfo, and passes the word after that as the callee's
// `sp`. Nothing in a C++ local survives the call, so the C++ stack can be dropped at any moment:
// the trampoline then resumes the frames one at a time.
#pragma once

#include "scm2cpp/heap.hpp"

namespace scm2cpp {

// How the trampoline gets into a function.
struct Routine {
  // `sp` is the bottom of the frame, which has been popped. machine.result is the value returned.
  Value (*invoke)(const Routine& routine, Value* sp);
};

struct FrameInfo {
  // Null in a frame that is never resumed: one pushed for a poll, or for the backtrace around a
  // call that can leave only by returning or by raising an error.
  const Routine* routine;
  const Site* site;    // The call that is in progress. May be null.
  std::uint32_t size;  // The slots below the word that points here.
  // If not zero, the trampoline makes the function's entry check fail, and enter() returns this.
  std::uint32_t label = 0;
  // Bit i is set if slot i holds no value: it is dead, or a raw double.
  Word untraced = 0;
  // The same for slots 64 and up, 64 to a word. Null if they all hold values.
  const Word* more_untraced = nullptr;
};

SCM2CPP_INLINE Value frame_word(const FrameInfo& info) {
  return Value(reinterpret_cast<Word>(&info));
}

SCM2CPP_INLINE Value raw_slot(double number) { return Value(double_to_bits(number)); }
SCM2CPP_INLINE double raw_double(Value slot) { return double_from_bits(Word(slot)); }

// The C++ stack grows down and the Scheme stack up, so this falls when either of them grows.
SCM2CPP_INLINE std::intptr_t stack_gauge(const Value* sp) {
  return static_cast<std::intptr_t>(native_stack_pointer() - reinterpret_cast<Word>(sp));
}

// The entry check: true if the stacks have used their budget, or the trampoline has work to do.
SCM2CPP_INLINE bool stack_low(const Value* sp) {
  return SCM2CPP_UNLIKELY(stack_gauge(sp) < machine.stack_limit);
}

// The flag is tested after the limit is written, so an interrupt that comes between is not lost.
SCM2CPP_INLINE void restore_stack_limit() {
  static_cast<volatile std::intptr_t&>(machine.stack_limit) = machine.budget_limit;
  if (SCM2CPP_UNLIKELY(machine.is_interrupted)) make_collection_due();
}

// True if the entry check failed because the trampoline is resuming a frame.
SCM2CPP_INLINE bool is_resuming() { return SCM2CPP_LIKELY(machine.resume_label != 0); }

// Lets later entry checks pass again, and returns the label of that frame.
SCM2CPP_INLINE std::uint32_t take_resume_label() {
  const std::uint32_t label = machine.resume_label;
  machine.resume_label = 0;
  restore_stack_limit();
  return label;
}

// For a function that has just been resumed, and that pops frames of this kind in a loop of its
// own. Hands it some of the frames of that kind below `sp`, which the trampoline will then not
// resume, and returns the bottom of the lowest.
Value* take_frames(Value* sp, const FrameInfo& info);

// Drops the C++ stack, does whatever is due, and resumes the frame that ends at `sp`.
[[noreturn]] void bounce(Value* sp);

struct Capture {
  Value* sp;
  Value continuation;  // #f if the C++ stack has to be dropped first.
};
Capture capture_continuation(Value* sp);

// Follows the entry check in a function that starts by capturing its own continuation. It may move
// `sp`. If it returns false, the function must bounce and be called again at the new `sp`.
SCM2CPP_INLINE bool capture(Value*& sp, Value& continuation) {
  const Capture captured = capture_continuation(sp);
  sp = captured.sp;
  continuation = captured.continuation;
  return SCM2CPP_LIKELY(is_true(continuation));
}

namespace detail {

SCM2CPP_INLINE Value save(Value value) { return value; }
SCM2CPP_INLINE Value save(double number) { return make_flonum(number); }

template <class Type>
Type restore(Value slot);
template <>
SCM2CPP_INLINE Value restore<Value>(Value slot) {
  return slot;
}
template <>
SCM2CPP_INLINE double restore<double>(Value slot) {
  return flonum_value(slot);
}

// std::index_sequence, without the cost of including <utility>.
template <std::size_t... Index>
struct Indices {};
#if __has_builtin(__make_integer_seq)
template <class, std::size_t... Index>
struct IndicesOf : Indices<Index...> {};
template <std::size_t Count>
using IndicesBelow = __make_integer_seq<IndicesOf, std::size_t, Count>;
#else
template <std::size_t Count>
using IndicesBelow = Indices<__integer_pack(Count)...>;
#endif

}  // namespace detail

// The Routine of a generated function. Its code is shared by all functions of one signature.
template <class Result, class... Parameters>
struct Function : Routine {
  using Pointer = Result (*)(Value*, Parameters...);

  explicit constexpr Function(Pointer pointer) : Routine{resume}, function(pointer) {}

  // The slow path of the entry check. Returns the label to resume at, or else saves the arguments
  // and has the trampoline make the call again.
  SCM2CPP_COLD std::uint32_t enter(Value* sp, Parameters... arguments) const {
    if (is_resuming()) return take_resume_label();
    ((*sp++ = detail::save(arguments)), ...);
    *sp++ = Value(reinterpret_cast<Word>(this));
    *sp++ = frame_word(restart_frame);
    bounce(sp);
  }

 private:
  static Value resume(const Routine& routine, Value* sp) {
    return detail::save(static_cast<const Function&>(routine).function(sp, Parameters{}...));
  }

  template <std::size_t... Index>
  Value call_saved(Value* sp, detail::Indices<Index...> /*slots*/) const {
    return detail::save(function(sp, detail::restore<Parameters>(sp[Index])...));
  }
  static Value restart(const Routine& /*routine*/, Value* sp) {
    const auto* self = reinterpret_cast<const Function*>(Word(sp[sizeof...(Parameters)]));
    return self->call_saved(sp, detail::IndicesBelow<sizeof...(Parameters)>{});
  }
  static constexpr Routine restart_routine{restart};
  static constexpr FrameInfo restart_frame{&restart_routine, nullptr, sizeof...(Parameters) + 1};

  Pointer function;
};

template <class Result, class... Parameters>
Function(Result (*)(Value*, Parameters...)) -> Function<Result, Parameters...>;

}  // namespace scm2cpp

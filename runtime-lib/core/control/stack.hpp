// Trampolines, chunks and frames on the Scheme stack, whose state is in core/scheme_stack.hpp.
#pragma once

#include <algorithm>

#include "core/control/trampoline.hpp"
#include "core/memory/tracing.hpp"
#include "core/runtime.hpp"
#include "platform/jump.hpp"

namespace scm2cpp {

// What the barrier frame under a trampoline's base keeps for the one outside it.
enum BarrierSlot { outer_captured, outer_winders, outer_handlers, barrier_slots };

// One running trampoline.
struct Trampoline {
  Trampoline* outer;
  Value* base;
  Purpose purpose;
  Value identity;             // A fixnum that continuations carry, to tell where they belong.
  std::intptr_t budget;       // The bytes that the two stacks may use between bounces.
  std::intptr_t least_gauge;  // While stack_gauge() is above this, a throw need not bounce.
  Outcome outcome;
  JumpTarget jump;
  bool has_left = false;

  [[nodiscard]] Value* barrier() const { return base - (barrier_slots + 1); }
};

// A callback from C++ has no handlers of its own, but raise-continuable in it "borrows" those of
// the Scheme code outside. This finds the innermost such handlers. The search stops, with none, at
// a barrier whose handlers are no_handlers_to_borrow.
inline constexpr Value no_handlers_to_borrow = false_value;
[[nodiscard]] Value handlers_outside(const Trampoline* trampoline);

// ---- Chunks, whose layout tracing.hpp gives. ----

inline Value& chunk_below(Value chunk) { return fields_of(chunk)[0]; }
inline Value* chunk_bottom(Value chunk) { return fields_of(chunk) + chunk_link_fields; }
inline Value* chunk_top(Value chunk) { return fields_of(chunk) + length_of(chunk); }
inline std::size_t chunk_depth(Value chunk) {
  return chunk == empty_list ? 0 : static_cast<std::size_t>(fixnum_value(fields_of(chunk)[1]));
}

// Most frames are small, and a fixed size needs no loop. So this may read and write a few words
// past the end, where the stack and the heap's spaces have room.
SCM2CPP_INLINE void copy_frame_words(const Value* from, std::size_t count, Value* to) {
  constexpr std::size_t few = 4;
  // Volatile keeps the loads a word wide. A wider one would stall on the stores that have just
  // written the frame.
  const volatile Value* const words = from;
#pragma GCC unroll 4
  for (std::size_t index = 0; index < few; ++index) to[index] = words[index];
  if (SCM2CPP_LIKELY(count <= few)) return;
  for (std::size_t index = few; index < count; ++index) to[index] = words[index];
}

// Copies the frames of a chunk, up to `top`, to the base of the stack, and returns the new top.
inline Value* reinstate(Value chunk, const Value* top) {
  stack().captured = chunk_below(chunk);
  stack().watermark = std::min(stack().watermark, stack().base);
  Value* const base = stack().base;
  const std::size_t count = top - chunk_bottom(chunk);
  copy_frame_words(chunk_bottom(chunk), count, base);
  return base + count;
}

// Goes down the frames of a continuation, on the stack and then in the heap.
class FrameWalk {
 public:
  explicit FrameWalk(Value* sp) : FrameWalk(sp, stack().base, stack().captured) {}
  FrameWalk(Value* sp, const Value* base, Value captured)
      : top_(sp), bottom_(base), next_(captured) {
    settle();
  }

  [[nodiscard]] bool is_done() const { return top_ == bottom_; }
  void advance() {
    top_ = slots();
    settle();
  }

  [[nodiscard]] const FrameInfo& info() const { return frame_below(top_); }
  [[nodiscard]] Value* slots() const { return top_ - (info().size + 1); }
  [[nodiscard]] Value* top() const { return top_; }
  // The empty list while the frame is on the stack.
  [[nodiscard]] Value chunk() const { return chunk_; }

 private:
  void settle() {
    if (top_ != bottom_ || next_ == empty_list) return;
    chunk_ = next_;
    next_ = chunk_below(chunk_);
    top_ = chunk_top(chunk_);
    bottom_ = chunk_bottom(chunk_);
  }

  Value* top_;
  const Value* bottom_;
  Value next_;
  Value chunk_ = empty_list;
};

// ---- Frames that C++ pushes. ----

// As a FrameInfo's site, this says that the frame's last slot has the real one.
extern const Site site_in_last_slot;

inline Value site_slot(const Site* site) { return Value(reinterpret_cast<Word>(site)); }
inline const Site* site_in(Value slot) { return reinterpret_cast<const Site*>(Word(slot)); }

// Returns the new top.
template <class... Slots>
SCM2CPP_INLINE Value* push_frame(Value* sp, const FrameInfo& info, Slots... slots) {
  ((*sp++ = slots), ...);
  *sp++ = frame_word(info);
  return sp;
}

// Drops the C++ stack, and returns the value to the frame that ends at `sp`.
[[noreturn]] void resume_with(Value* sp, Value result);

// The same for an empty stack, so that the value goes to the first of the captured frames. It never
// returns either, but is not [[noreturn]], since compilers make no tail call to such a function.
Value resume_captured(Value result);

// Drops the C++ stack, and calls the procedure with the argument, or with none if it is `absent`.
// Any frames above `sp` are dropped too.
[[noreturn]] void bounce_into(Value* sp, Value procedure, Value argument);

// Ends the innermost trampoline as request_interrupt() asked.
[[noreturn]] void take_interrupt(Value* sp);

// ---- stack.cpp: the stack's size. ----

void start_stack();

// Makes room for a run of code that starts at `sp`, or raises.
void fit_stack(Value* sp);

// Raises unless a continuation may have this many words.
SCM2CPP_COLD void check_depth_slowly(Value* sp, std::size_t depth);
inline void check_depth(Value* sp, std::size_t depth) {
  if (SCM2CPP_UNLIKELY(depth > stack().allowed_words)) check_depth_slowly(sp, depth);
}

}  // namespace scm2cpp

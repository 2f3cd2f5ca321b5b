// The state of a Runtime's Scheme stack, which the trampoline, continuations and the collector
// share. The code that works on it is in core/control.
//
// The current continuation is the frames from `base` up, and below those the chunks that `captured`
// leads to. Each nested trampoline has its part of the one stack, above a barrier frame.
#pragma once

#include <algorithm>

#include "platform/region.hpp"

namespace scm2cpp {

struct Trampoline;

// The bytes that the C++ and Scheme stacks may use between them before the next bounce.
inline constexpr std::size_t most_stack_budget = 256 * kilobyte;

// There is always room for a frame of this many words.
inline constexpr std::size_t ordinary_frame_words = 1024;

struct SchemeStack {
  Trampoline* trampoline = nullptr;  // The innermost one that is running.
  Value* base = nullptr;             // That trampoline's.
  Value captured{};                  // A chunk, or the empty list.
  Value* top = nullptr;              // Where a bounce left the stack.

  // The bottom of the frame that the trampoline last resumed. Running code changes nothing below.
  Value* floor = nullptr;
  // The lowest floor since the last collection: no frame below it holds a young object.
  Value* watermark = nullptr;
  // Past this, the trampoline must call fit_stack() before it resumes a frame.
  Value* high_water = nullptr;
  // The words that a continuation may have before check_depth() must be asked.
  std::size_t allowed_words = 0;
  // The words that captures have copied and also left on the stack, since the last capture that
  // moved every frame to the heap.
  std::ptrdiff_t words_recopied = 0;

  std::size_t largest_frame_words = 0;  // The most that allow_frames_of() has been given.
  // How many overflows have been raised without the stack shrinking again, and the first's depth.
  std::size_t overflows = 0;
  std::size_t first_overflow_words = 0;
  std::size_t handlers_called = 0;  // Since the last overflow.
  std::int64_t last_trampoline_identity = 0;

  Region region;

  // What can be written above the place where the trampoline resumes a frame.
  [[nodiscard]] std::size_t margin_words() const {
    return most_stack_budget / sizeof(Value) +
           2 * std::max(largest_frame_words, ordinary_frame_words) + ordinary_frame_words;
  }

  // Returns to the system the memory that a deep recursion left behind above `sp`.
  void trim(const Value* sp) {
    constexpr std::size_t kept_bytes = 32 * megabyte;
    region.shrink(2 * region.offset_of(sp + margin_words()) + kept_bytes);
    high_water = nullptr;
  }
};

}  // namespace scm2cpp

// How the Scheme stack grows, and what happens when it may not.
//
// A handler for an overflow runs on top of the stack that overflowed, so each overflow is followed
// by some grace. That lasts until the stack is well below the depth where it happened.
#include "core/control/stack.hpp"

#include <algorithm>

#include "core/control/conditions.hpp"
#include "core/fatal.hpp"

namespace scm2cpp {
namespace {

constexpr std::size_t grace_words = megabyte / sizeof(Value);
// After this many, the handlers are part of the problem.
constexpr std::size_t most_overflows = 8;

std::size_t largest_frame_words = 1024;
std::size_t overflows = 0;
std::size_t first_overflow_words = 0;

// What can be written above the place where the trampoline resumes a frame.
std::size_t margin_words() {
  return most_stack_budget / sizeof(Value) + 2 * largest_frame_words + 1024;
}

std::size_t depth_in_words(const Value* sp) {
  return (sp - control.stack.begin()) + chunk_depth(control.captured);
}

void end_grace() {
  overflows = 0;
  control.allowed_words = settings.max_stack / sizeof(Value);
}

[[noreturn]] void overflow(Value* sp, std::size_t depth, std::string_view message) {
  if (overflows++ == 0) first_overflow_words = std::min(depth, control.allowed_words);
  if (overflows > most_overflows) machine.handlers = empty_list;
  control.allowed_words = depth + grace_words;
  control.high_water = nullptr;
  machine.sp = sp;
  machine.site = nullptr;
  raise_error(ErrorKind::resource, message);
}

}  // namespace

const Site site_in_last_slot{};

void start_stack() {
  if (!control.stack.grow(1, Need::urgent)) fatal_error({"out of memory"});
  control.top = control.base = control.floor = control.watermark = control.stack.begin();
  control.captured = empty_list;
  end_grace();
}

void allow_frames_of(std::size_t words) {
  largest_frame_words = std::max(largest_frame_words, words);
  control.high_water = nullptr;
}

void raise_stack_overflow(Value* sp) {
  overflow(sp, std::max(depth_in_words(sp), control.allowed_words),
           "stack overflow: the recursion is deeper than SCM2CPP_MAX_STACK allows");
}

void fit_stack(Value* sp) {
  const std::size_t depth = depth_in_words(sp);
  if (overflows != 0 &&
      depth + std::min(grace_words, first_overflow_words / 2) < first_overflow_words) {
    end_grace();
    trim_stack(sp);
  }
  if (depth > control.allowed_words) raise_stack_overflow(sp);

  const Need need = overflows == 0 ? Need::ordinary : Need::urgent;
  if (!control.stack.grow(control.stack.offset_of(sp + margin_words()), need)) {
    if (need == Need::urgent) fatal_error({"out of memory for the stack"});
    overflow(
        sp, depth,
        "stack overflow: the system has no more memory (SCM2CPP_MAX_STACK sets a lower limit)");
  }
  const std::size_t room = control.stack.end() - margin_words() - sp;
  control.high_water =
      overflows != 0 ? nullptr : sp + std::min(room, control.allowed_words - depth);
}

void trim_stack(Value* sp) {
  constexpr std::size_t kept_bytes = 32 * megabyte;
  control.stack.shrink(2 * control.stack.offset_of(sp + margin_words()) + kept_bytes);
  control.high_water = nullptr;
}

}  // namespace scm2cpp

// How the Scheme stack grows, and what happens when it may not.
//
// A handler for an overflow runs on top of the stack that overflowed, so after each overflow the
// limit is raised by grace_words. It goes back once the stack is well below the depth of the first.
#include "core/control/stack.hpp"

#include <algorithm>
#include <utility>

#include "core/control/conditions.hpp"
#include "core/fatal.hpp"

namespace scm2cpp {
namespace {

constexpr std::size_t grace_words = megabyte / sizeof(Value);
// After this many in a row the handlers themselves are overflowing, so the error bypasses them.
constexpr std::size_t most_overflows = 8;
// If the grace went on calling this many handlers, each is passing the error on to the next. There
// may be one for each level of the recursion, so they get room in proportion to it.
constexpr std::size_t many_handlers = 1024;
// Finding the default limit means reading files, which waits until the stack is this deep.
constexpr std::size_t shallow_words = megabyte / sizeof(Value);

std::size_t depth_in_words(const Value* sp) {
  return (sp - stack().region.begin()) + chunk_depth(stack().captured);
}

void end_grace() {
  stack().overflows = 0;
  const std::size_t setting = runtime().settings.max_stack;
  stack().allowed_words = setting != 0 ? setting / sizeof(Value) : shallow_words;
}

[[noreturn]] void overflow(Value* sp, std::size_t depth, std::string_view message) {
  const bool is_passed_on = std::exchange(stack().handlers_called, 0) >= many_handlers;
  std::size_t grace = grace_words;
  if (stack().overflows++ == 0) {
    stack().first_overflow_words = std::min(depth, stack().allowed_words);
  } else if (is_passed_on) {
    grace += stack().first_overflow_words / 2;
  }
  if (stack().overflows > most_overflows) machine.handlers = empty_list;
  stack().allowed_words = depth + grace;
  stack().high_water = nullptr;
  machine.sp = sp;
  machine.site = nullptr;
  raise_error(ErrorKind::resource, message);
}

}  // namespace

const Site site_in_last_slot{};

void start_stack() {
  if (!stack().region.place(runtime().region_places)) fatal_error({"out of memory"});
  stack().top = stack().base = stack().floor = stack().watermark = stack().region.begin();
  stack().captured = empty_list;
  end_grace();
}

void allow_frames_of(std::size_t words) {
  stack().largest_frame_words = std::max(stack().largest_frame_words, words);
  stack().high_water = nullptr;
}

void check_depth_slowly(Value* sp, std::size_t depth) {
  if (stack().overflows == 0) stack().allowed_words = stack_ceiling() / sizeof(Value);
  if (depth <= stack().allowed_words) return;
  overflow(sp, std::max(depth_in_words(sp), stack().allowed_words),
           "stack overflow: the recursion is deeper than SCM2CPP_MAX_STACK allows");
}

void fit_stack(Value* sp) {
  const std::size_t depth = depth_in_words(sp);
  if (stack().overflows != 0 && depth + std::min(grace_words, stack().first_overflow_words / 2) <
                                    stack().first_overflow_words) {
    end_grace();
    stack().trim(sp);
  }
  check_depth(sp, depth);

  const Need need = stack().overflows == 0 ? heap().policy.need : Need::urgent;
  if (!stack().region.grow(stack().region.offset_of(sp + stack().margin_words()), need)) {
    if (need == Need::urgent) fatal_error({"out of memory for the stack"});
    overflow(
        sp, depth,
        "stack overflow: the system has no more memory (SCM2CPP_MAX_STACK sets a lower limit)");
  }
  const std::size_t room = stack().region.end() - stack().margin_words() - sp;
  stack().high_water =
      stack().overflows != 0 ? nullptr : sp + std::min(room, stack().allowed_words - depth);
}

}  // namespace scm2cpp

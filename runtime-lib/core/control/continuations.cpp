// Capturing copies frames into chunks, which are immutable and so shared between continuations.
//
// A capture copies only the frames above the latest marker, or above the base of the stack. If they
// are few, they stay where they are under a marker frame, which says "all below me is this
// continuation". The C++ stack is still good then, so the receiver just runs, and returning from
// it, or throwing in tail position, is a C++ return. If they are many, they move to the heap,
// several to a chunk, and the C++ stack is dropped. A chunk comes back when it is returned to.
//
// When frames stay on the stack, their copies are grouped as follows. Those that were pushed since
// the trampoline last resumed a frame share one chunk, since a coroutine returns through them all
// before it next yields. Each older frame gets a chunk to itself, so that a generator does not copy
// again and again the frames that it has not returned to.
//
// Any other throw empties the stack and points at the continuation's chunks, in constant time.
#include "core/control/continuations.hpp"

#include <array>

#include "core/control/conditions.hpp"
#include "core/control/multiple_values.hpp"
#include "core/control/stack.hpp"
#include "core/control/winding.hpp"
#include "core/memory/collector.hpp"

namespace scm2cpp {
namespace {

// The words that one capture may copy and leave on the stack, and that several in a row may.
constexpr std::ptrdiff_t most_words_left_in_place = 48;
constexpr std::ptrdiff_t most_words_recopied = 512;
constexpr std::ptrdiff_t moved_chunk_words = 16;

// A continuation is a procedure with these free values.
enum ContinuationField {
  its_chunk,
  its_winders,
  its_handlers,
  its_trampoline,
  continuation_fields
};

// [continuation]
constexpr Routine pass_result_on{
    [](const Routine& /*self*/, Value* /*sp*/) { return machine.result; }};
constexpr FrameInfo marker_frame{&pass_result_on, nullptr, 1};

SCM2CPP_INLINE bool is_marked(const Value* top) { return top[-1] == frame_word(marker_frame); }

// True if a chunk already has everything from here down.
SCM2CPP_INLINE bool is_captured(const Value* top) { return is_marked(top) || top == stack().base; }
SCM2CPP_INLINE Value chunk_for(const Value* top) {
  return is_marked(top) ? free_values(top[-2])[its_chunk] : stack().captured;
}

// Goes down whole frames, until it has passed more than `words` or reached a captured frame.
SCM2CPP_INLINE Value* descend(Value* top, std::ptrdiff_t words) {
  Value* bottom = top;
  while (!is_captured(bottom) && top - bottom <= words) bottom -= frame_below(bottom).size + 1;
  return bottom;
}

// `words` has room for the chunk.
SCM2CPP_INLINE Value fill_chunk(Value* words, const Value* bottom, const Value* top, Value below,
                                std::size_t depth) {
  words[0] = make_header(Kind::frame, chunk_link_fields + (top - bottom));
  const Value chunk = tag_pointer(words, Tag::object);
  chunk_below(chunk) = below;
  fields_of(chunk)[1] = make_fixnum(static_cast<std::int64_t>(depth));
  copy_frame_words(bottom, top - bottom, chunk_bottom(chunk));
  return chunk;
}

// Cuts the frames from `lowest` up into chunks of a few each, and returns the top one.
Value copy_frames(const Value* lowest, Value* sp) {
  const Value below = chunk_for(lowest);
  check_depth(sp, chunk_depth(below) + (sp - lowest));
  Value first = below;
  Value* link = &first;
  for (Value* top = sp; top != lowest;) {
    Value* const bottom = descend(top, moved_chunk_words);
    Value* const words = allocate(1 + chunk_link_fields + (top - bottom));
    *link = fill_chunk(words, bottom, top, below, chunk_depth(below) + (top - lowest));
    link = &chunk_below(*link);
    top = bottom;
  }
  return first;
}

[[gnu::noinline]] Value throw_values(Value* sp, Value self, Call call, Value first, Value second,
                                     Value third) {
  return throw_to(sp, call_site(call), self, arguments_as_values(sp, call, first, second, third));
}

// True if a throw to the continuation has nothing to unwind, and no memory to recover.
SCM2CPP_INLINE bool is_within_reach(Value continuation) {
  const Value* const fields = free_values(continuation);
  return SCM2CPP_LIKELY(fields[its_trampoline] == stack().trampoline->identity) &&
         SCM2CPP_LIKELY(fields[its_winders] == machine.winders) &&
         SCM2CPP_LIKELY(!heap().has_run_out);
}

SCM2CPP_INLINE Value replace_continuation(Value continuation, Value result) {
  machine.handlers = free_values(continuation)[its_handlers];
  stack().captured = free_values(continuation)[its_chunk];
  stack().words_recopied = 0;
  machine.tail_call_sp = nullptr;
  return resume_captured(result);
}

Value enter_continuation(Value* sp, Value self, Call call, Value first, Value second, Value third) {
  if (SCM2CPP_UNLIKELY(!has_arguments(call, 1)))
    return throw_values(sp, self, call, first, second, third);
  // With this continuation's marker on top, a plain return will do. Entering an extent or
  // installing a handler since the capture would have pushed a frame over it.
  if (is_marked(sp) && sp[-2] == self) return first;
  if (is_within_reach(self)) return replace_continuation(self, first);
  return throw_to(sp, call_site(call), self, first);
}

constexpr Origin continuation_origin{"continuation", nullptr, 0};
constexpr ProcedureInfo continuation_info{enter_continuation, &continuation_origin, at_least(0)};

constexpr std::size_t continuation_words = 2 + continuation_fields;

// Makes the continuation that ends at `sp`, which is all in the chunk, and marks the stack with it.
SCM2CPP_INLINE Capture mark_stack(Value* sp, Value* words, Value chunk) {
  words[0] = make_header(Kind::procedure, 1 + continuation_fields);
  words[1] = Value(reinterpret_cast<Word>(&continuation_info));
  Value* const fields = words + 2;
  fields[its_chunk] = chunk;
  fields[its_winders] = machine.winders;
  fields[its_handlers] = machine.handlers;
  fields[its_trampoline] = stack().trampoline->identity;
  const Value continuation = tag_pointer(words, Tag::procedure);
  return {push_frame(sp, marker_frame, continuation), continuation};
}

// Takes every frame off the stack.
[[gnu::noinline]] Capture move_frames(Value* sp) {
  stack().captured = copy_frames(descend(sp, PTRDIFF_MAX), sp);
  stack().words_recopied = 0;
  stack().watermark = std::min(stack().watermark, stack().base);
  stack().high_water = machine.tail_call_sp = nullptr;
  return {stack().base, false_value};
}

// Once a marker has been popped, as on each turn of a loop, the next capture copies the frames
// below it again. So after most_words_recopied of such copying, even a few frames move to the heap.
[[gnu::noinline]] Capture capture_generally(Value* sp) {
  machine.sp = sp;
  machine.site = nullptr;
  std::array<const Value*, most_words_left_in_place + 1> chunk_tops;
  std::size_t chunks = 0;
  const Value* bottom = sp;
  for (; !is_captured(bottom); bottom -= frame_below(bottom).size + 1) {
    if (sp - bottom > most_words_left_in_place) return move_frames(sp);
    if (bottom == sp || bottom <= stack().floor) chunk_tops[chunks++] = bottom;
  }
  stack().words_recopied += sp - bottom;
  if (stack().words_recopied > most_words_recopied) return move_frames(sp);

  Value chunk = chunk_for(bottom);
  std::size_t depth = chunk_depth(chunk);
  check_depth(sp, depth + (sp - bottom));
  while (chunks > 0) {
    const Value* const top = chunk_tops[--chunks];
    depth += top - bottom;
    chunk = fill_chunk(allocate(1 + chunk_link_fields + (top - bottom)), bottom, top, chunk, depth);
    bottom = top;
  }
  return mark_stack(sp, allocate(continuation_words), chunk);
}

// [receiver, site]
constexpr Routine capture_again{[](const Routine& /*self*/, Value* sp) {
  return call_with_continuation(sp, sp[0], make_call(site_in(sp[1]), 1));
}};
constexpr FrameInfo capture_again_frame{&capture_again, &site_in_last_slot, 2};

// [continuation, result]
constexpr Routine finish_throw{[](const Routine& /*self*/, Value* sp) -> Value {
  return throw_to(sp, nullptr, sp[0], sp[1]);
}};
constexpr FrameInfo finish_throw_frame{&finish_throw, nullptr, 2};

// The C++ frames in between must be unwound by C++, so the throw goes on from the other side.
[[noreturn]] SCM2CPP_COLD void throw_outwards(Value* sp, const Site* site, Value continuation,
                                              Value result) {
  machine.sp = sp;
  machine.site = site;
  for (const Trampoline* trampoline = stack().trampoline; trampoline != nullptr;
       trampoline = trampoline->outer) {
    if (trampoline->identity != free_values(continuation)[its_trampoline]) continue;
    unwind_and_leave(sp, {Outcome::Ending::escaped, make_pair(continuation, result)});
  }
  raise_error_from(ErrorKind::assertion, {},
                   "this continuation leads back into a call from C++ that has already returned",
                   empty_list);
}

[[gnu::noinline]] Value wind_and_throw(Value* sp, Value continuation, Value result) {
  wind_to(push_frame(sp, finish_throw_frame, continuation, result),
          free_values(continuation)[its_winders]);
  return finish_throw.invoke(finish_throw, sp);
}

}  // namespace

// This handles the usual cases, of no new frame or one. It makes only tail calls, so that it saves
// no registers.
Capture capture_continuation(Value* sp) {
  if (is_marked(sp)) return {sp, sp[-2]};
  if (SCM2CPP_UNLIKELY(sp == stack().base)) return capture_generally(sp);
  const std::ptrdiff_t size = frame_below(sp).size + 1;
  const Value* const bottom = sp - size;
  if (SCM2CPP_UNLIKELY(size > most_words_left_in_place || !is_captured(bottom))) {
    return capture_generally(sp);
  }
  const Value below = chunk_for(bottom);
  const std::size_t depth = chunk_depth(below) + size;
  if (SCM2CPP_UNLIKELY(depth > stack().allowed_words)) return capture_generally(sp);
  Value* const words = allocate_unchecked(continuation_words + 1 + chunk_link_fields + size);
  return mark_stack(sp, words, fill_chunk(words + continuation_words, bottom, sp, below, depth));
}

Value call_with_continuation(Value* sp, Value receiver, Call call) {
  Value continuation{};
  if (stack_low(sp) || heap_low() || !capture(sp, continuation)) {
    bounce(push_frame(sp, capture_again_frame, receiver, site_slot(call_site(call))));
  }
  return invoke(sp, receiver, call, continuation);
}

Value throw_to(Value* sp, const Site* site, Value continuation, Value result) {
  const Value* const fields = free_values(continuation);
  if (fields[its_trampoline] != stack().trampoline->identity)
    throw_outwards(sp, site, continuation, result);
  if (fields[its_winders] != machine.winders) return wind_and_throw(sp, continuation, result);
  note_escape();
  return replace_continuation(continuation, result);
}

}  // namespace scm2cpp

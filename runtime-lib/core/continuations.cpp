// Capturing copies frames into chunks, which are immutable and so shared between continuations.
//
// No frame is copied twice while it stays on the stack, by one of two means. If there are only a
// few, they stay where they are under a marker frame, which says "all below me is this chunk". The
// C++ stack is still good then, so the receiver is simply called, and returning from it, or
// throwing in tail position, is a C++ return. If there are many, they move to the heap and the C++
// stack is dropped. They come back a small chunk at a time, as they are returned to.
//
// Any other throw empties the stack and points at the continuation's chunks, in constant time.
#include "core/continuations.hpp"

#include "core/conditions.hpp"
#include "core/multiple_values.hpp"
#include "core/stack.hpp"
#include "core/winding.hpp"

namespace scm2cpp {
namespace {

constexpr std::ptrdiff_t most_words_left_in_place = 48;
constexpr std::ptrdiff_t moved_chunk_words = 16;

// A continuation is a procedure with these free values.
enum ContinuationField { its_chunk, its_winders, its_handlers, its_level, continuation_fields };

// [chunk]
constexpr Routine pass_result_on{
    [](const Routine& /*self*/, Value* /*sp*/) { return machine.result; }};
constexpr FrameInfo marker_frame{&pass_result_on, nullptr, 1};

// True if a chunk already has everything from here down.
SCM2CPP_INLINE bool is_captured(const Value* top) {
  return top == control.base || top[-1] == frame_word(marker_frame);
}
SCM2CPP_INLINE Value chunk_for(const Value* top) {
  return top == control.base ? control.captured : top[-2];
}

// Goes down whole frames, until it has passed more than so many words or all that are uncaptured.
SCM2CPP_INLINE Value* descend(Value* top, std::ptrdiff_t words) {
  Value* bottom = top;
  while (!is_captured(bottom) && top - bottom <= words) bottom -= frame_below(bottom).size + 1;
  return bottom;
}

SCM2CPP_INLINE Value make_chunk(const Value* bottom, const Value* top, Value below,
                                std::size_t depth) {
  const Value chunk = allocate_object(Kind::frame, chunk_link_fields + (top - bottom));
  chunk_below(chunk) = below;
  fields_of(chunk)[1] = make_fixnum(static_cast<std::int64_t>(depth));
  Value* copy = chunk_bottom(chunk);
  for (const Value* word = bottom; word != top; ++word) *copy++ = *word;
  return chunk;
}

Value enter_continuation(Value* sp, Value self, Call call, Value first, Value second, Value third) {
  const Value result =
      has_arguments(call, 1) ? first : arguments_as_values(sp, call, first, second, third);
  return throw_to(sp, call_site(call), self, result);
}

constexpr Origin continuation_origin{"continuation", nullptr, 0};
constexpr ProcedureInfo continuation_info{enter_continuation, &continuation_origin, at_least(0)};

SCM2CPP_INLINE Value level_identity(const Level& level) {
  return make_fixnum(static_cast<std::int64_t>(level.identity));
}

SCM2CPP_INLINE Value make_continuation(Value chunk) {
  Value* const words = allocate(2 + continuation_fields);
  words[0] = make_header(Kind::procedure, 1 + continuation_fields);
  words[1] = Value(reinterpret_cast<Word>(&continuation_info));
  Value* const fields = words + 2;
  fields[its_chunk] = chunk;
  fields[its_winders] = machine.winders;
  fields[its_handlers] = machine.handlers;
  fields[its_level] = level_identity(*control.level);
  return tag_pointer(words, Tag::procedure);
}

[[noreturn, gnu::noinline]] void move_frames_and_call(Value* sp, Value receiver) {
  const Value* const lowest = descend(sp, PTRDIFF_MAX);
  const Value below = chunk_for(lowest);
  if (chunk_depth(below) + (sp - lowest) > control.allowed_words) raise_stack_overflow(sp);
  Value first = below;
  Value* link = &first;
  for (Value* top = sp; top != lowest;) {
    Value* const bottom = descend(top, moved_chunk_words);
    *link = make_chunk(bottom, top, below, chunk_depth(below) + (top - lowest));
    link = &chunk_below(*link);
    top = bottom;
  }
  const Value continuation = make_continuation(first);
  control.captured = first;
  control.high_water = machine.tail_call_sp = nullptr;
  bounce_into(control.base, receiver, continuation);
}

// [receiver, site]
constexpr Routine capture_again{[](const Routine& /*self*/, Value* sp) {
  return call_with_continuation(sp, site_in(sp[1]), sp[0]);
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
  for (const Level* level = control.level; level != nullptr; level = level->outer) {
    if (level_identity(*level) != free_values(continuation)[its_level]) continue;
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

Value call_with_continuation(Value* sp, const Site* site, Value receiver) {
  if (heap_low() || stack_low(sp)) {
    bounce(push_frame(sp, capture_again_frame, receiver, site_slot(site)));
  }
  machine.sp = sp;
  machine.site = site;
  if (is_captured(sp)) {
    return invoke(sp, receiver, make_call(site, 1), make_continuation(chunk_for(sp)));
  }
  const Value* const bottom = descend(sp, most_words_left_in_place);
  if (!is_captured(bottom)) move_frames_and_call(sp, receiver);

  const Value below = chunk_for(bottom);
  const std::size_t depth = chunk_depth(below) + (sp - bottom);
  if (SCM2CPP_UNLIKELY(depth > control.allowed_words)) raise_stack_overflow(sp);
  const Value chunk = make_chunk(bottom, sp, below, depth);
  const Value continuation = make_continuation(chunk);
  return invoke(push_frame(sp, marker_frame, chunk), receiver, make_call(site, 1), continuation);
}

Value throw_to(Value* sp, const Site* site, Value continuation, Value result) {
  const Value* const fields = free_values(continuation);
  if (SCM2CPP_UNLIKELY(fields[its_level] != level_identity(*control.level))) {
    throw_outwards(sp, site, continuation, result);
  }
  if (SCM2CPP_UNLIKELY(fields[its_winders] != machine.winders)) {
    return wind_and_throw(sp, continuation, result);
  }
  machine.handlers = fields[its_handlers];
  if (is_captured(sp) && chunk_for(sp) == fields[its_chunk]) return result;
  control.captured = fields[its_chunk];
  machine.tail_call_sp = nullptr;
  resume_with(control.base, result);
}

}  // namespace scm2cpp

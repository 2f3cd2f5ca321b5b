// Capturing copies frames into chunks, which are immutable and so shared between continuations.
//
// No frame is copied twice while it stays on the stack, by one of two means. If there are only a
// few, they stay where they are under a marker frame, which says "all below me is this
// continuation". The C++ stack is still good then, so the receiver is simply called, and returning
// from it, or throwing in tail position, is a C++ return. Each gets a chunk to itself, so that a
// generator copies no frame that it has not returned to. If there are many, they move to the heap,
// several to a chunk, and the C++ stack is dropped. A chunk comes back when it is returned to.
//
// Any other throw empties the stack and points at the continuation's chunks, in constant time.
#include "core/continuations.hpp"

#include "core/collector.hpp"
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

// [continuation]
constexpr Routine pass_result_on{
    [](const Routine& /*self*/, Value* /*sp*/) { return machine.result; }};
constexpr FrameInfo marker_frame{&pass_result_on, nullptr, 1};

SCM2CPP_INLINE bool is_marked(const Value* top) { return top[-1] == frame_word(marker_frame); }

// True if a chunk already has everything from here down.
SCM2CPP_INLINE bool is_captured(const Value* top) { return is_marked(top) || top == control.base; }
SCM2CPP_INLINE Value chunk_for(const Value* top) {
  return is_marked(top) ? free_values(top[-2])[its_chunk] : control.captured;
}

// Goes down whole frames, until it has passed more than so many words or all that are uncaptured.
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
  Value* copy = chunk_bottom(chunk);
  do {
    *copy++ = *bottom++;
  } while (bottom != top);
  return chunk;
}

// Cuts the frames from `lowest` up into chunks of just over `chunk_words`, and returns the top one.
Value copy_frames(const Value* lowest, Value* sp, std::ptrdiff_t chunk_words) {
  const Value below = chunk_for(lowest);
  if (chunk_depth(below) + (sp - lowest) > control.allowed_words) raise_stack_overflow(sp);
  Value first = below;
  Value* link = &first;
  for (Value* top = sp; top != lowest;) {
    Value* const bottom = descend(top, chunk_words);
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

Value enter_continuation(Value* sp, Value self, Call call, Value first, Value second, Value third) {
  if (SCM2CPP_UNLIKELY(!has_arguments(call, 1)))
    return throw_values(sp, self, call, first, second, third);
  // Entering an extent or installing a handler would have pushed a frame.
  if (is_marked(sp) && sp[-2] == self) return first;
  return throw_to(sp, call_site(call), self, first);
}

constexpr Origin continuation_origin{"continuation", nullptr, 0};
constexpr ProcedureInfo continuation_info{enter_continuation, &continuation_origin, at_least(0)};

SCM2CPP_INLINE Value level_identity(const Level& level) {
  return make_fixnum(static_cast<std::int64_t>(level.identity));
}

constexpr std::size_t continuation_words = 2 + continuation_fields;

SCM2CPP_INLINE Value fill_continuation(Value* words, Value chunk) {
  words[0] = make_header(Kind::procedure, 1 + continuation_fields);
  words[1] = Value(reinterpret_cast<Word>(&continuation_info));
  Value* const fields = words + 2;
  fields[its_chunk] = chunk;
  fields[its_winders] = machine.winders;
  fields[its_handlers] = machine.handlers;
  fields[its_level] = level_identity(*control.level);
  return tag_pointer(words, Tag::procedure);
}

SCM2CPP_INLINE Value mark_and_call(Value* sp, const Site* site, Value receiver,
                                   Value continuation) {
  return invoke(push_frame(sp, marker_frame, continuation), receiver, make_call(site, 1),
                continuation);
}

// [receiver, site]
constexpr Routine capture_again{[](const Routine& /*self*/, Value* sp) {
  return call_with_continuation(sp, site_in(sp[1]), sp[0]);
}};
constexpr FrameInfo capture_again_frame{&capture_again, &site_in_last_slot, 2};

[[gnu::noinline]] Value capture_generally(Value* sp, const Site* site, Value receiver) {
  if (heap_low() || stack_low(sp)) {
    bounce(push_frame(sp, capture_again_frame, receiver, site_slot(site)));
  }
  machine.sp = sp;
  machine.site = site;
  Value* const bottom = descend(sp, most_words_left_in_place);
  const bool stays = is_captured(bottom);
  const Value chunk = stays ? copy_frames(bottom, sp, 0)
                            : copy_frames(descend(bottom, PTRDIFF_MAX), sp, moved_chunk_words);
  const Value continuation = fill_continuation(allocate(continuation_words), chunk);
  if (stays) return mark_and_call(sp, site, receiver, continuation);
  control.captured = chunk;
  control.high_water = machine.tail_call_sp = nullptr;
  bounce_into(control.base, receiver, continuation);
}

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

// This handles what is usual, no new frame or one, and makes only tail calls.
Value call_with_continuation(Value* sp, const Site* site, Value receiver) {
  if (stack_low(sp)) return capture_generally(sp, site, receiver);
  if (is_marked(sp)) return invoke(sp, receiver, make_call(site, 1), sp[-2]);

  const std::ptrdiff_t size = frame_below(sp).size + 1;
  const Value* const bottom = sp - size;
  if (heap_low() || sp == control.base || size > most_words_left_in_place || !is_captured(bottom)) {
    return capture_generally(sp, site, receiver);
  }
  const Value below = chunk_for(bottom);
  const std::size_t depth = chunk_depth(below) + size;
  if (SCM2CPP_UNLIKELY(depth > control.allowed_words)) return capture_generally(sp, site, receiver);
  Value* const words = allocate_unchecked(continuation_words + 1 + chunk_link_fields + size);
  const Value chunk = fill_chunk(words + continuation_words, bottom, sp, below, depth);
  return mark_and_call(sp, site, receiver, fill_continuation(words, chunk));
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
  note_escape();
  resume_with(control.base, result);
}

}  // namespace scm2cpp

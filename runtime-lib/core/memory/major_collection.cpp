// The major collection, which marks the old space and slides the live objects to its start.
//
// A side table has a bit for every live word, so an object's new address is the number of bits
// before it. That makes updating pointers and moving objects a single pass, which keeps the objects
// in the order they were in.
#include <bit>
#include <cstring>

#include "core/memory/collector.hpp"
#include "core/memory/large_objects.hpp"
#include "core/memory/symbol_sweeping.hpp"
#include "platform/bit_counting.hpp"

namespace scm2cpp {
namespace {

// Describes 64 words of the old space.
struct MarkGroup {
  Word live;
  Value* destination;  // Of the first live word.
};

// A view of the side table. Words are numbered from the start of the old space.
class Marks {
 public:
  [[nodiscard]] SCM2CPP_INLINE std::size_t index_of(Value pointer) const {
    return (Word(pointer) - reinterpret_cast<Word>(start)) / sizeof(Value);
  }
  [[nodiscard]] SCM2CPP_INLINE bool covers(std::size_t index) const { return index < words; }
  [[nodiscard]] SCM2CPP_INLINE bool is_live(std::size_t index) const {
    return (groups[index / 64].live >> index % 64 & 1) != 0;
  }

  SCM2CPP_INLINE void set(std::size_t index, std::size_t count) const {
    MarkGroup* group = groups + index / 64;
    std::size_t shift = index % 64;
    for (; SCM2CPP_UNLIKELY(shift + count >= 64); shift = 0) {
      group++->live |= ~Word{0} << shift;
      count -= 64 - shift;
    }
    group->live |= ((Word{1} << count) - 1) << shift;
  }

  void clear() const { std::fill_n(groups, words / 64 + 1, MarkGroup{}); }

  // Returns the new end of the old space.
  [[nodiscard]] Value* assign_destinations() const {
    Value* next = start;
    for (MarkGroup& group : std::span(groups, words / 64 + 1)) {
      group.destination = next;
      next += count_bits(group.live);
    }
    return next;
  }

  [[nodiscard]] SCM2CPP_INLINE Value* destination(std::size_t index) const {
    const MarkGroup& group = groups[index / 64];
    return group.destination + count_bits(group.live & ((Word{1} << index % 64) - 1));
  }

  // The first word from `index` on that is live, or that is dead; else the number of words.
  [[nodiscard]] std::size_t find(std::size_t index, bool live) const {
    for (; index < words; index = (index | 63) + 1) {
      const Word bits = groups[index / 64].live;
      const Word wanted = (live ? bits : ~bits) >> index % 64;
      if (wanted != 0) return index + std::countr_zero(wanted);
    }
    return words;
  }

 private:
  Value* start = heap().old.begin();
  std::size_t words = heap().old_next - heap().old.begin();
  MarkGroup* groups = reinterpret_cast<MarkGroup*>(heap().marks.begin());
  BitCounter count_bits = heap().marking.bit_counter;
};

// ---- Marking. ----

[[gnu::noinline]] void reach_large_block(Value pointer) {
  LargeBlock* const block = find_large_block(address_of(pointer));
  if (block == nullptr || block->is_marked) return;
  block->is_marked = true;
  heap().marking.reached_blocks.push(block);
}

// Says whether the value is an old object that has yet to be marked. A symbol or a large object is
// marked here.
SCM2CPP_INLINE bool needs_marking(const Marks& marks, const Marking& marking, Value value) {
  if (!is_pointer(value)) {
    if (SCM2CPP_UNLIKELY(marking.marks_symbols) && is_symbol(value)) mark_symbol(value);
    return false;
  }
  const std::size_t index = marks.index_of(value);
  if (SCM2CPP_LIKELY(marks.covers(index))) return !marks.is_live(index);
  reach_large_block(value);
  return false;
}

// Follows the cdrs in a loop, so that a list takes no room to mark.
SCM2CPP_INLINE void mark_object(const Marks& marks, Marking& marking, Value object) {
  const auto reach = [&](Value value) {
    if (needs_marking(marks, marking, value)) marking.reached_objects.push(value);
  };
  while (is_pair(object)) {
    marks.set(marks.index_of(object), 2);
    const Value item = car_of(object);
    const Value rest = cdr_of(object);
    if (needs_marking(marks, marking, item)) {
      reach(rest);
      object = item;
    } else if (needs_marking(marks, marking, rest)) {
      object = rest;
    } else {
      return;
    }
  }
  Value* const start = address_of(object);
  const std::size_t words = object_words(*start);
  marks.set(marks.index_of(object), words);
  if (starts_irregular_object(*start)) {
    trace_irregular_object(start, reach);
  } else {
    for (const Value* field = start + words - 1; field != start; --field) reach(*field);
  }
}

void mark_from(Value& root) {
  Marking& marking = heap().marking;
  const Marks marks;
  if (!needs_marking(marks, marking, root)) return;
  marking.reached_objects.push(root);
  while (!marking.reached_objects.empty()) {
    const Value object = marking.reached_objects.pop();
    if (!marks.is_live(marks.index_of(object))) mark_object(marks, marking, object);
  }
}

void mark_everything(Value* top) {
  const auto visit = [](Value& value) {
    if (!is_fixnum(value)) mark_from(value);
  };
  Marking& marking = heap().marking;
  Marks().clear();
  sort_large_blocks();
  marking.marks_symbols = symbols_need_sweeping();
  visit_roots(CollectionKind::major, visit);
  trace_frames(stack().region.begin(), top, visit);
  while (!marking.reached_blocks.empty()) {
    const LargeBlock& block = *marking.reached_blocks.pop();
    trace_objects(block.start, block.traced_end(), visit);
  }
  marking.reached_objects.release();
  if (marking.marks_symbols) sweep_symbols();
}

// ---- Sliding. ----

struct Relocator {
  Marks marks;
  std::size_t settled = heap().marking.settled_words;

  SCM2CPP_INLINE void operator()(Value& field) const {
    const std::size_t index = marks.index_of(field);
    if (index >= settled && marks.covers(index) && is_pointer(field)) {
      field = tag_pointer(marks.destination(index), tag_of(field));
    }
  }
};

Value whereabouts_after_major(Value object) {
  const Marks marks;
  const std::size_t index = marks.index_of(object);
  if (!marks.covers(index)) {
    const LargeBlock* const block = find_large_block(address_of(object));
    return block == nullptr || block->is_marked ? object : false_value;
  }
  return marks.is_live(index) ? tag_pointer(marks.destination(index), tag_of(object)) : false_value;
}

void slide_old_objects(const Relocator relocate) {
  Value* const start = heap().old.begin();
  const Marks& marks = relocate.marks;
  for (std::size_t first = marks.find(0, true); marks.covers(first);) {
    const std::size_t last = marks.find(first, false);
    trace_objects(start + first, start + last, relocate);
    if (first != 0) {
      std::memmove(marks.destination(first), start + first, (last - first) * sizeof(Value));
    }
    first = marks.find(last, true);
  }
}

}  // namespace

void collect_major(Value* top) {
  heap().marking.bit_counter.suit_processor();
  mark_everything(top);
  Value* const new_end = Marks().assign_destinations();
  sweep_natives(CollectionKind::major, whereabouts_after_major);
  sweep_identities(CollectionKind::major, whereabouts_after_major);
  sweep_large_blocks();

  if (new_end != heap().old_next) {
    heap().marking.settled_words = Marks().find(0, false);
    const Relocator relocate;
    visit_roots(CollectionKind::major, [](Value& root) { Relocator{}(root); });
    trace_frames(stack().region.begin(), top, relocate);
    for (const LargeBlock& block : large_blocks()) {
      trace_objects(block.start, block.traced_end(), relocate);
    }
    slide_old_objects(relocate);
    heap().old_next = new_end;
  }
  heap().last_major = heap().collections;
}

}  // namespace scm2cpp

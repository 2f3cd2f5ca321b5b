// The minor collection, which is Cheney's algorithm from the nursery to the end of the old space,
// and the remembered set that feeds it.
#include <cstring>
#include <utility>

#include "core/memory/collector.hpp"
#include "core/memory/large_objects.hpp"

namespace scm2cpp {
namespace {

// A local copy of the collector's state, which the compiler can keep in registers.
struct Evacuator {
  Value* next = heap().old_next;
  const Word young_start = machine.young_start;
  const Word young_size = machine.young_size;

  [[nodiscard]] SCM2CPP_INLINE bool must_move(Value value) const {
    return Word(value) - young_start < young_size && is_pointer(value);
  }

  SCM2CPP_INLINE void operator()(Value& field) {
    if (must_move(field)) field = evacuate(field);
  }

  SCM2CPP_INLINE Value evacuate(Value value) {
    Value* const from = address_of(value);
    const Value first = from[0];
    if (header_kind(first) == Kind::forwarded) return Value(header_length(first));
    const Value moved = tag_pointer(next, tag_of(value));
    from[0] = make_header(Kind::forwarded, Word(moved));
    next[0] = first;
    if (is_pair(value)) {
      copy_spine(from[1]);
    } else {
      copy_fields(from, object_words(first));
    }
    return moved;
  }

  // Finishes a pair and copies the rest of its list straight after it, where a program that walks
  // the list will find it in the cache.
  SCM2CPP_INLINE void copy_spine(Value rest) {
    while (is_pair(rest) && Word(rest) - young_start < young_size) {
      const Value item = car_of(rest);
      if (header_kind(item) == Kind::forwarded) break;
      const Value moved = tag_pointer(next + 2, Tag::pair);
      car_of(rest) = make_header(Kind::forwarded, Word(moved));
      next[1] = moved;
      next[2] = item;
      next += 2;
      rest = cdr_of(rest);
    }
    next[1] = rest;
    next += 2;
  }

  SCM2CPP_INLINE void copy_fields(const Value* from, std::size_t words) {
    // Most objects are small, and a fixed size needs no loop. Both spaces have room to overrun.
    constexpr std::size_t small_fields = 6;
    if (words <= 1 + small_fields) {
      std::memcpy(next + 1, from + 1, small_fields * sizeof(Value));
    } else {
      std::memcpy(next + 1, from + 1, (words - 1) * sizeof(Value));
    }
    next += words;
  }
};

// Promotes one object, for callers other than the inner loop of promote_descendants().
[[gnu::noinline]] void promote(Value& field) {
  Evacuator evacuator;
  evacuator(field);
  heap().old_next = evacuator.next;
}

SCM2CPP_INLINE void promote_if_young(Value& field) {
  if (is_young(Word(field))) promote(field);
}

// Promotes whatever the objects from `scan` on reach, until the scan catches up with the copying.
void promote_descendants(Value* scan) {
  constexpr std::size_t prefetch_distance = 24;
  Evacuator evacuator;
  while (scan < evacuator.next) {
    // Prefetching pays when much survives: the queue is then long, and the nursery has grown too
    // big for the cache.
    __builtin_prefetch(address_of(scan[prefetch_distance]), 1);
    const Value word = *scan;
    if (evacuator.must_move(word)) {
      *scan++ = evacuator.evacuate(word);
    } else if (SCM2CPP_UNLIKELY(starts_irregular_object(word))) {
      heap().old_next = evacuator.next;
      scan = trace_irregular_object(scan, [](Value& field) { promote_if_young(field); });
      evacuator.next = heap().old_next;
    } else {
      ++scan;
    }
  }
  heap().old_next = evacuator.next;
}

Value whereabouts_after_minor(Value object) {
  if (!is_young(Word(object))) return object;
  const Value first = *address_of(object);
  return header_kind(first) == Kind::forwarded ? Value(header_length(first)) : false_value;
}

// Drops the fields that no longer point into the nursery, and the duplicates. To find those, the
// top bit of each field that is kept is flipped until the end, so that it no longer looks young.
void prune_remembered_set() {
  constexpr Word top_bit = Word{1} << 63;
  std::size_t kept = 0;
  for (Value* const field : heap().remembered) {
    if (!is_young(Word(*field))) continue;
    *field = Value(Word(*field) ^ top_bit);
    heap().remembered[kept++] = field;
  }
  heap().remembered.resize(kept);
  for (Value* const field : heap().remembered) *field = Value(Word(*field) ^ top_bit);
}

// A loop that allocates nothing never polls, so the set has to stay bounded without a collection.
SCM2CPP_COLD void make_room_to_remember() {
  constexpr std::size_t least_capacity = 4096;
  constexpr std::size_t worth_collecting = 256 * kilobyte;
  prune_remembered_set();
  heap().remembered.reserve(std::max(heap().remembered.size() * 4, least_capacity));
  if (heap().remembered.size() > worth_collecting) make_collection_due();
}

}  // namespace

void remember(Value* field) {
  GrowingArray<Value*>& remembered = heap().remembered;
  if (SCM2CPP_UNLIKELY(remembered.is_full())) make_room_to_remember();
  remembered.push(field);
}

void store_and_remember(Value& field, Value value) {
  const Value old = std::exchange(field, value);
  if (!is_young(Word(old)) || !is_pointer(old)) remember(&field);
}

void collect_minor(Value* top) {
  const auto visit = [](Value& field) { promote_if_young(field); };
  Value* const first_promoted = heap().old_next;

  visit_roots(CollectionKind::minor, promote);
  trace_frames(stack().watermark, top, visit);
  stack().watermark = stack().floor;
  for (Value* const field : heap().remembered) visit(*field);
  heap().remembered.resize(0);
  for (const LargeBlock& block : take_new_large_blocks()) {
    trace_objects(block.start, block.traced_end(), visit);
  }
  promote_descendants(first_promoted);

  sweep_natives(CollectionKind::minor, whereabouts_after_minor);
  sweep_identities(CollectionKind::minor, whereabouts_after_minor);
  ++heap().collections;
}

}  // namespace scm2cpp

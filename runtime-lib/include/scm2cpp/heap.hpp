// Allocation and the write barrier.
//
// Allocating never collects: it only makes a collection due. Objects move at polls alone, where
// every live value is in a frame, so a C++ primitive never sees one move and keeps no root list.
#pragma once

#include "scm2cpp/detours.hpp"
#include "scm2cpp/machine.hpp"
#include "scm2cpp/objects.hpp"

namespace scm2cpp {

// Generated code bumps the heap pointer without a check. It polls on entry to a procedure that
// allocates and on each turn of a loop that does, and takes at most this many words per activation
// between polls. The stack budget bounds the number of activations that can return without the
// trampoline polling, and the nursery keeps that much in reserve past its limit.
inline constexpr std::size_t unchecked_words_per_activation = 64;

SCM2CPP_INLINE bool heap_low() {
  return SCM2CPP_WITH_CHANCE(machine.heap_next > machine.heap_limit, 0.0001);
}

// Makes the next poll and the next entry check fail.
SCM2CPP_INLINE void make_collection_due() {
  machine.heap_limit = nullptr;
  machine.stack_limit = INTPTR_MAX;
}

// For generated code alone.
SCM2CPP_INLINE Value* allocate_unchecked(std::size_t words) {
  Value* const start = machine.heap_next;
  machine.heap_next = start + words;
  return start;
}

// Allocates a large object, or past the nursery's limit, and makes a collection due if it should
// be. It does not use the reserve that is kept for generated code. Raises if there is no memory.
Value* allocate_slowly(std::size_t words);

inline constexpr std::size_t large_object_words = 8192;

// The caller fills every word before the next poll, and needs no write barrier to do so.
SCM2CPP_INLINE Value* allocate(std::size_t words) {
  if (SCM2CPP_UNLIKELY(words >= large_object_words) || heap_low()) return allocate_slowly(words);
  return allocate_unchecked(words);
}

// The same for an object that holds raw bytes. If it is large, its block is not cleared first.
Value* allocate_raw_slowly(std::size_t words);
SCM2CPP_INLINE Value* allocate_raw(std::size_t words) {
  if (SCM2CPP_UNLIKELY(words >= large_object_words) || heap_low())
    return allocate_raw_slowly(words);
  return allocate_unchecked(words);
}

// The same for one that must never move, whatever its size.
Value* allocate_pinned(std::size_t words);

SCM2CPP_COLD Value* collect_slowly(Value* sp);
SCM2CPP_COLD Value collect_slowly_with(Value* sp, Value result);

// Collects here and now. `sp` is the top of a complete frame that holds every live value; the
// frames are updated in place and `sp` is returned. Raises if the heap is exhausted.
SCM2CPP_INLINE Value* collect(Value* sp) { return detour(collect_slowly, sp); }
// The same just after a call, whose frame is still there: keeps its result alive and returns it.
SCM2CPP_INLINE Value collect_with(Value* sp, Value result) {
  return detour(collect_slowly_with, sp, result);
}
// The same before a large allocation, but only if that would otherwise be short of room.
SCM2CPP_COLD Value* make_room(Value* sp, std::size_t words);

// ---- The write barrier. ----

// May also be true of a number whose bits look like a young address, which is harmless.
SCM2CPP_INLINE bool is_young(Word address) {
  return address - machine.young_start < machine.young_size;
}

// Notes a field outside the young generation that may point into it. Never raises.
void remember(Value* field);

// Writes such a field, and notes it unless it pointed there already.
void store_and_remember(Value& field, Value value);

// Writes a field of an existing object. If the field points into the young generation already, this
// assumes that it has been noted. So it must not follow a plain write of a young pointer to the
// field, and the field must have been initialised.
SCM2CPP_INLINE void store(Value& field, Value value) {
  if (is_young(Word(value)) && !is_young(reinterpret_cast<Word>(&field))) {
    store_and_remember(field, value);
  } else {
    field = value;
  }
}

// ---- Constructors. ----

SCM2CPP_INLINE Value make_pair(Value first, Value rest) {
  Value* const words = allocate(2);
  words[0] = first;
  words[1] = rest;
  return tag_pointer(words, Tag::pair);
}

// The caller fills in the fields.
SCM2CPP_INLINE Value allocate_object(Kind kind, std::size_t fields) {
  Value* const words = allocate(1 + fields);
  words[0] = make_header(kind, fields);
  return tag_pointer(words, Tag::object);
}
SCM2CPP_INLINE Value allocate_vector(std::size_t size) {
  Value* const words = allocate(1 + size);
  words[0] = make_header(Kind::vector, size);
  return tag_pointer(words, Tag::vector);
}
// For the kinds that hold raw bytes.
SCM2CPP_INLINE Value allocate_bytes(Kind kind, std::size_t bytes) {
  const std::size_t size = 1 + (bytes + sizeof(Value) - 1) / sizeof(Value);
  const bool is_pinned = kind == Kind::bytevector && SCM2CPP_UNLIKELY(machine.pins_bytevectors);
  Value* const words = is_pinned ? allocate_pinned(size) : allocate_raw(size);
  words[0] = make_header(kind, bytes);
  return tag_pointer(words, Tag::object);
}

// Never raises, so it needs no site.
SCM2CPP_COLD Value box_flonum(double number);

SCM2CPP_INLINE Value make_flonum(double number) {
  const Value tagged = self_tag(number);
  return SCM2CPP_LIKELY(is_small_flonum(tagged)) ? tagged : box_flonum(number);
}

}  // namespace scm2cpp

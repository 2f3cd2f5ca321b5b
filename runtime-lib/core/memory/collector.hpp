// The collector: precise, generational, and run only where every live value is in a frame.
//
// Objects are born in the nursery. A minor collection copies those that are alive to the end of the
// old space, and costs nothing for the dead. A major collection follows a minor one: it marks the
// old space and slides what is alive to its start, so it needs no second space. Large objects, and
// bytevectors that C++ may look at, live in blocks of their own and never move. Pointers to
// anywhere else, such as a static procedure, are left alone.
//
// The invariants:
//  - The nursery is empty after any collection, so just then nothing points into it.
//  - Between collections, whatever points into it is a root, a frame above the stack's watermark, a
//    remembered field, or a large object that was made since the last one. The write barrier relies
//    on this too, to skip a field that points there already.
//  - A minor collection cannot run out of room: the nursery grows only once the old space has been
//    mapped to take all of it.
//  - Nothing reads a dead object in the nursery, so a primitive may abandon one half built.
#pragma once

#include <span>

#include "core/growing_array.hpp"
#include "core/memory/tracing.hpp"
#include "platform/region.hpp"

namespace scm2cpp {

struct Heap {
  Region young;
  Region old;
  Region marks;  // The side table of a major collection.

  Value* nursery_start;
  Value* nursery_end;  // How far C++ may allocate. The reserve for generated code lies beyond.
  Value* old_next;

  GrowingArray<Value*> remembered;

  // How many collections there have been, and which of them was the last major one. An address
  // stays good for as long as the first does not change, and an old one as long as the second.
  std::uint64_t collections;
  std::uint64_t last_major;

  bool has_run_out;  // And no handler has escaped since.
  // Set while there are C++ objects that raising would skip the destructors of.
  void (*throw_when_full)(const char* message);
};

extern Heap heap;

// ---- heap.cpp: allocation, and when to collect. ----

void start_heap();

// The first escape after running out of memory drops what was to blame. A primitive cannot collect,
// so a major collection is made due then, before one asks for that memory again.
void plan_recovery();
inline void note_escape() {
  if (SCM2CPP_UNLIKELY(heap.has_run_out)) plan_recovery();
}

// For a few words, where there is nowhere to raise from.
[[nodiscard]] Value* allocate_without_raising(std::size_t words);

enum class Scope : std::uint8_t { young, everything };

// Collects at least that much. `top` is the top of the stack. Raises if the heap is exhausted.
void collect_garbage(Value* top, Scope scope);

// The bytes in old and large objects.
[[nodiscard]] std::size_t tenured_bytes();

// ---- The collections. ----

void collect_minor(Value* top);
void collect_major(Value* top);

// Ends the process if anything points where it should not. Only just after a major collection.
void verify_heap(Value* top);

// The machine's registers and the roots that C++ has added, but not the stack.
void visit_roots(Scope scope, void (*visit)(Value&));

// Tells a weak table where an object has gone, or that it is dead by returning #f.
using Whereabouts = Value (*)(Value object);

void sweep_natives(Scope scope, Whereabouts whereabouts);
void sweep_identities(Scope scope, Whereabouts whereabouts);

// Sweeping symbols costs a look-up for each one in the heap, so it waits until there are many.
[[nodiscard]] bool symbols_need_sweeping();
void mark_symbol(Value symbol);
void sweep_symbols();

}  // namespace scm2cpp

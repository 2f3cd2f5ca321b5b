// The collector: precise, generational, and run only where every live value is in a frame.
//
// Objects are born in the nursery. A minor collection copies those that are alive to the end of the
// old space, and costs nothing for the dead. A major collection follows a minor one: it marks the
// old space and slides what is alive to its start, so it needs no second space. Large objects, and
// bytevectors that C++ may look at, live in blocks of their own and never move. Pointers to
// anywhere else, such as a static procedure, are left alone.
//
// The invariants:
//  - The nursery is empty after any collection, so nothing points into it at that moment.
//  - Between collections, whatever points into it is a root, a frame above the stack's watermark, a
//    remembered field, or a large object that was made since the last one. The write barrier relies
//    on this too, to skip a field that points there already.
//  - A minor collection cannot run out of room: the nursery grows only once the old space has been
//    mapped to take all of it.
//  - Nothing reads a dead object in the nursery, so a primitive may abandon one half built.
#pragma once

#include <span>

#include "core/memory/tracing.hpp"
#include "core/runtime.hpp"

namespace scm2cpp {

// ---- heap.cpp: allocation, and when to collect. ----

// `on_exhaustion` becomes the Heap's member of that name.
void start_heap(void (*on_exhaustion)(const char* message));

// The first escape after running out of memory probably drops the data that filled it. A primitive
// cannot collect, so a major collection is made due then, before one asks for that memory again.
void plan_recovery();
inline void note_escape() {
  if (SCM2CPP_UNLIKELY(heap().has_run_out)) plan_recovery();
}

// For a few words, where raising is not possible. Ends the process if the system has no memory.
[[nodiscard]] Value* allocate_without_raising(std::size_t words);

enum class CollectionKind : std::uint8_t { minor, major };

// Makes a collection of that kind, or a major one if that is due. `top` is the top of the stack.
// Raises if the heap is exhausted.
void collect_garbage(Value* top, CollectionKind kind);

// The bytes in old and large objects.
[[nodiscard]] std::size_t tenured_bytes();

// ---- The collections. ----

void collect_minor(Value* top);
void collect_major(Value* top);

// Ends the process if any pointer is invalid. Call it only just after a major collection.
void verify_heap(Value* top);

// Visits the machine's registers and the roots that C++ has added, but not the stack.
void visit_roots(CollectionKind kind, void (*visit)(Value&));

// Tells a weak table where an object has gone, or that it is dead by returning #f.
using Whereabouts = Value (*)(Value object);

void sweep_natives(CollectionKind kind, Whereabouts whereabouts);
void sweep_identities(CollectionKind kind, Whereabouts whereabouts);

}  // namespace scm2cpp

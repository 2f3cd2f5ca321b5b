// The state of a Runtime's heap. The code that works on it is in core/memory, where collector.hpp
// gives the overview.
#pragma once

#include "core/growing_array.hpp"
#include "core/word_map.hpp"
#include "platform/bit_counting.hpp"
#include "platform/region.hpp"

namespace scm2cpp {

struct LargeBlock;
struct Ownership;
struct SymbolName;
class Root;

// What decides when to collect. See heap.cpp.
struct CollectionPolicy {
  std::size_t nursery_bytes = 0;
  std::size_t major_threshold = 0;  // A major collection is due once this many bytes are tenured.
  std::size_t live_bytes = 0;       // As of the last major collection, with the stack.
  // What charge_external_bytes() has been told of since each kind of collection.
  std::size_t external_since_minor = 0;
  std::size_t external_since_major = 0;
  std::size_t external_since_probe = 0;  // Since the address space was last seen to have room.
  // The bytes outside the heap that count towards its limit. See hold_external_bytes().
  std::size_t external_held = 0;
  // How far past its limit the heap may go, so that a handler of "out of memory" can work.
  std::size_t grace_bytes = 0;
  Need need = Need::ordinary;
  // More for a handler that finds the grace used up. It lasts until the handler has escaped.
  std::size_t lent_bytes = 0;
  bool is_recovering = false;  // A handler has escaped, and there has been no collection since.
  // make_room() has just collected for the next large object, so the heap holds no garbage.
  bool has_made_room = false;
};

struct LargeObjectSpace {
  GrowingArray<LargeBlock> live_blocks;
  GrowingArray<LargeBlock> spare_blocks;  // Dead, and kept for reuse.
  std::size_t first_new_block = 0;        // The first that no minor collection has scanned.
  std::size_t live_words = 0;
};

struct RootSet {
  GrowingArray<Value*> variables;
  GrowingArray<Value*> constants;
  std::size_t promoted_constants = 0;  // How many of them are known not to be young.
  Root* newest_handle = nullptr;
};

// The native objects that have something to destroy: the old ones, and then the young.
struct NativeTable {
  GrowingArray<Ownership> ownerships;
  std::size_t first_young = 0;
};

struct IdentityTables {
  WordMap<Word> young;
  WordMap<Word> old;
  Word last_given = 0;
};

struct SymbolTable {
  WordMap<SymbolName> names;
  std::size_t added_since_sweep = 0;
  std::size_t held_bytes = 0;  // Its share of CollectionPolicy::external_held.
};

// The working state of a major collection.
struct Marking {
  // Old objects that have been reached, though they may have been marked since.
  GrowingArray<Value> reached_objects;
  // Large blocks that are marked, but whose contents are not.
  GrowingArray<const LargeBlock*> reached_blocks;
  bool marks_symbols = false;
  // The words of the old space before its first dead one, which stay where they are.
  std::size_t settled_words = 0;
  BitCounter bit_counter;
};

struct Heap {
  Region young;
  Region old;
  Region marks;  // The side table of a major collection.

  Value* nursery_start = nullptr;
  // How far C++ may allocate. The reserve for generated code lies beyond.
  Value* nursery_end = nullptr;
  Value* old_next = nullptr;

  GrowingArray<Value*> remembered;

  // How many collections there have been, and which of them was the last major one. No object moves
  // while the first stays the same, and no old object while the second does.
  std::uint64_t collections = 0;
  std::uint64_t last_major = 0;

  // The collector's one way to call the layers above it. It calls this when memory runs out, and
  // this must not return: it raises a condition, or throws while there are C++ objects to destroy.
  void (*on_exhaustion)(const char* message) = nullptr;
  // That has been called, and no handler has escaped since.
  bool has_run_out = false;

  CollectionPolicy policy;
  LargeObjectSpace large;
  RootSet roots;
  Marking marking;

  // The weak tables, whose entries do not keep their objects alive.
  NativeTable natives;
  IdentityTables identities;
  SymbolTable symbols;
};

}  // namespace scm2cpp

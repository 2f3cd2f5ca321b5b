// Allocations of large_object_words or more, and pinned ones, each in a block of its own that never
// moves.
//
// They count as old from birth. A block may hold one object or many, end to end.
#pragma once

#include <span>

#include "platform/address_space.hpp"
#include "scm2cpp/value.hpp"

namespace scm2cpp {

enum class Contents : std::uint8_t { values, raw_bytes };

struct LargeBlock {
  Value* start;
  std::size_t words;
  Contents contents;
  bool is_marked;

  // The part that the collector must read.
  [[nodiscard]] Value* traced_end() const {
    // A narrow string may have been widened since, and then has a value after its header.
    return contents == Contents::values ? start + words : start + 1;
  }
};

// Null if the system has no memory. A block for values is zeroed, since the collector reads it even
// if the primitive that asked for it raises before filling it.
[[nodiscard]] Value* allocate_large_block(std::size_t words, Contents contents, Need need);

// Frees the newest blocks, which nothing may point to, so that `count` are left. There has been no
// collection since they were made.
void free_large_blocks_after(std::size_t count);

[[nodiscard]] std::size_t large_block_bytes();
[[nodiscard]] std::span<LargeBlock> large_blocks();

// Those made since the last call.
[[nodiscard]] std::span<LargeBlock> take_new_large_blocks();

// A major collection sorts the blocks, marks those that it finds, and sweeps away the rest.
void sort_large_blocks();
[[nodiscard]] LargeBlock* find_large_block(const Value* address);
void sweep_large_blocks();

// Returns to the system the dead blocks that were being kept for reuse.
void release_spare_blocks();

}  // namespace scm2cpp

#include "core/memory/large_objects.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

#include "core/runtime.hpp"
#include "platform/huge_pages.hpp"
#include "scm2cpp/heap.hpp"

namespace scm2cpp {
namespace {

// Fresh pages cost far more than clearing used ones, so dead blocks up to this size are kept until
// the next major collection, in case another of their size is wanted.
constexpr std::size_t largest_spare_words = 32 * megabyte / sizeof(Value);
// An allocation looks at only this many of them, so that it takes constant time.
constexpr std::size_t spares_searched = 32;

SCM2CPP_INLINE LargeObjectSpace& space() { return heap().large; }

// Rounds a size up to one of eight steps between two powers of two, so that blocks can be reused.
std::size_t block_capacity(std::size_t words) {
  const std::size_t step = std::max<std::size_t>(std::bit_floor(words) / 8, 1);
  return (words + step - 1) / step * step;
}

std::size_t block_bytes(std::size_t words) {
  return (words > largest_spare_words ? words : block_capacity(words)) * sizeof(Value);
}

// The address space that malloc has once had may never come back, so where that is limited a block
// has pages of its own.
bool has_own_pages(std::size_t words) {
  return words >= large_object_words && is_address_space_limited();
}

void free_block(const LargeBlock& block) {
  if (has_own_pages(block.words)) return unmap_pages(block.start, block_bytes(block.words));
  std::free(block.start);
}

Value* fresh_block(std::size_t words, Contents contents, Need need) {
  const std::size_t bytes = block_bytes(words);
  if (has_own_pages(words)) {
    return has_address_space(bytes + headroom_for(need)) ? map_pages(bytes) : nullptr;
  }
  return static_cast<Value*>(contents == Contents::values ? std::calloc(bytes, 1)
                                                          : std::malloc(bytes));
}

Value* take_spare_block(std::size_t words) {
  const std::size_t capacity = block_capacity(words);
  const std::size_t searched = std::min(space().spare_blocks.size(), spares_searched);
  for (LargeBlock* spare = space().spare_blocks.end() - searched;
       spare != space().spare_blocks.end(); ++spare) {
    if (block_capacity(spare->words) != capacity) continue;
    Value* const start = spare->start;
    *spare = space().spare_blocks.pop();
    return start;
  }
  // Free as much in spares of other sizes, so that keeping spares does not raise the peak.
  for (std::size_t freed = 0; freed < words && !space().spare_blocks.empty();) {
    const LargeBlock spare = space().spare_blocks.pop();
    free_block(spare);
    freed += spare.words;
  }
  return nullptr;
}

Value* obtain_block(std::size_t words, Contents contents, Need need) {
  if (Value* const spare = words >= large_object_words ? take_spare_block(words) : nullptr) {
    std::fill_n(spare, contents == Contents::values ? words : 1, Value{});
    return spare;
  }
  Value* const start = fresh_block(words, contents, need);
  if (start == nullptr) return nullptr;
  advise_huge_pages(reinterpret_cast<Word>(start), reinterpret_cast<Word>(start + words));
  *start = Value{};
  return start;
}

}  // namespace

Value* allocate_large_block(std::size_t words, Contents contents, Need need) {
  Value* start = obtain_block(words, contents, need);
  if (start == nullptr) {
    release_spare_blocks();
    start = obtain_block(words, contents, need);
    if (start == nullptr) return nullptr;
  }
  space().live_blocks.push({start, words, contents, false});
  space().live_words += words;
  return start;
}

void free_large_blocks_after(std::size_t count) {
  while (space().live_blocks.size() > count) {
    const LargeBlock block = space().live_blocks.pop();
    space().live_words -= block.words;
    free_block(block);
  }
}

// The entries in live_blocks are counted too, since for a tiny pinned block they are most of the
// cost.
std::size_t large_block_bytes() {
  return space().live_words * sizeof(Value) + 2 * space().live_blocks.size() * sizeof(LargeBlock);
}

std::span<LargeBlock> large_blocks() { return space().live_blocks; }

std::span<LargeBlock> take_new_large_blocks() {
  return large_blocks().subspan(std::exchange(space().first_new_block, space().live_blocks.size()));
}

void sort_large_blocks() {
  std::sort(space().live_blocks.begin(), space().live_blocks.end(),
            [](const LargeBlock& left, const LargeBlock& right) {
              return std::less{}(left.start, right.start);
            });
}

LargeBlock* find_large_block(const Value* address) {
  LargeBlock* const block = std::partition_point(
      space().live_blocks.begin(), space().live_blocks.end(), [=](const LargeBlock& other) {
        return std::less_equal<const Value*>{}(other.start + other.words, address);
      });
  if (block == space().live_blocks.end() || std::less<const Value*>{}(address, block->start))
    return nullptr;
  return block;
}

void sweep_large_blocks() {
  release_spare_blocks();
  std::size_t kept = 0;
  for (LargeBlock block : space().live_blocks) {
    if (std::exchange(block.is_marked, false)) {
      space().live_blocks[kept++] = block;
      continue;
    }
    space().live_words -= block.words;
    if (block.words >= large_object_words && block.words <= largest_spare_words) {
      space().spare_blocks.push(block);
    } else {
      free_block(block);
    }
  }
  space().live_blocks.resize(kept);
  space().first_new_block = kept;
}

void release_spare_blocks() {
  while (!space().spare_blocks.empty()) free_block(space().spare_blocks.pop());
}

}  // namespace scm2cpp

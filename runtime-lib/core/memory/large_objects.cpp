#include "core/memory/large_objects.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

#include "core/growing_array.hpp"
#include "platform/huge_pages.hpp"
#include "scm2cpp/heap.hpp"

namespace scm2cpp {
namespace {

// Fresh pages cost far more than clearing used ones, so dead blocks up to this size wait for one
// cycle in case another of their size is wanted.
constexpr std::size_t largest_spare_words = 32 * megabyte / sizeof(Value);
// How many of them are looked at, which keeps allocation constant in time.
constexpr std::size_t spares_searched = 32;

GrowingArray<LargeBlock> live_blocks;
GrowingArray<LargeBlock> spare_blocks;
std::size_t first_new_block = 0;
std::size_t live_block_words = 0;

// There are eight sizes between one power of two and the next.
std::size_t block_capacity(std::size_t words) {
  const std::size_t step = std::max<std::size_t>(std::bit_floor(words) / 8, 1);
  return (words + step - 1) / step * step;
}

Value* take_spare_block(std::size_t words) {
  const std::size_t capacity = block_capacity(words);
  const std::size_t searched = std::min(spare_blocks.size(), spares_searched);
  for (LargeBlock* spare = spare_blocks.end() - searched; spare != spare_blocks.end(); ++spare) {
    if (block_capacity(spare->words) != capacity) continue;
    Value* const start = spare->start;
    *spare = spare_blocks.pop();
    return start;
  }
  // Other sizes make way, so that spares add nothing to the peak.
  for (std::size_t freed = 0; freed < words && !spare_blocks.empty();) {
    const LargeBlock spare = spare_blocks.pop();
    std::free(spare.start);
    freed += spare.words;
  }
  return nullptr;
}

Value* obtain_block(std::size_t words, Contents contents) {
  if (Value* const spare = words >= large_object_words ? take_spare_block(words) : nullptr) {
    std::fill_n(spare, contents == Contents::values ? words : 1, Value{});
    return spare;
  }
  const std::size_t capacity = words > largest_spare_words ? words : block_capacity(words);
  auto* const start =
      static_cast<Value*>(contents == Contents::values ? std::calloc(capacity, sizeof(Value))
                                                       : std::malloc(capacity * sizeof(Value)));
  if (start == nullptr) return nullptr;
  advise_huge_pages(reinterpret_cast<Word>(start), reinterpret_cast<Word>(start + words));
  *start = Value{};
  return start;
}

}  // namespace

Value* allocate_large_block(std::size_t words, Contents contents) {
  Value* start = obtain_block(words, contents);
  if (start == nullptr) {
    release_spare_blocks();
    start = obtain_block(words, contents);
    if (start == nullptr) return nullptr;
  }
  live_blocks.push({start, words, contents, false});
  live_block_words += words;
  return start;
}

// The rows of the table count, since for a tiny block they are most of the cost.
std::size_t large_block_bytes() {
  return live_block_words * sizeof(Value) + 2 * live_blocks.size() * sizeof(LargeBlock);
}

std::span<LargeBlock> large_blocks() { return live_blocks; }

std::span<LargeBlock> take_new_large_blocks() {
  return large_blocks().subspan(std::exchange(first_new_block, live_blocks.size()));
}

void sort_large_blocks() {
  std::sort(live_blocks.begin(), live_blocks.end(),
            [](const LargeBlock& left, const LargeBlock& right) {
              return std::less{}(left.start, right.start);
            });
}

LargeBlock* find_large_block(const Value* address) {
  LargeBlock* const block =
      std::partition_point(live_blocks.begin(), live_blocks.end(), [=](const LargeBlock& other) {
        return std::less_equal<const Value*>{}(other.start + other.words, address);
      });
  if (block == live_blocks.end() || std::less<const Value*>{}(address, block->start))
    return nullptr;
  return block;
}

void sweep_large_blocks() {
  release_spare_blocks();
  std::size_t kept = 0;
  for (LargeBlock block : live_blocks) {
    if (std::exchange(block.is_marked, false)) {
      live_blocks[kept++] = block;
      continue;
    }
    live_block_words -= block.words;
    if (block.words >= large_object_words && block.words <= largest_spare_words) {
      spare_blocks.push(block);
    } else {
      std::free(block.start);
    }
  }
  live_blocks.resize(kept);
  first_new_block = kept;
}

void release_spare_blocks() {
  while (!spare_blocks.empty()) std::free(spare_blocks.pop().start);
}

}  // namespace scm2cpp

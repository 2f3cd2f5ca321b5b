// Nothing is collected while a primitive runs, so one that loops would keep all its temporaries.
// This lets it free them.
#pragma once

#include "core/memory/large_objects.hpp"
#include "core/runtime.hpp"

namespace scm2cpp {

// It is good until the next collection.
class AllocationMark {
 public:
  [[nodiscard]] std::size_t words_since() const {
    return (machine.heap_next - heap_next_) + (heap().large.live_words - large_words_);
  }

  // No older object may have been made to point to what this frees.
  void free_all_since() const {
    machine.heap_next = heap_next_;
    free_large_blocks_after(large_blocks_);
  }

 private:
  Value* heap_next_ = machine.heap_next;
  std::size_t large_blocks_ = heap().large.live_blocks.size();
  std::size_t large_words_ = heap().large.live_words;
};

}  // namespace scm2cpp

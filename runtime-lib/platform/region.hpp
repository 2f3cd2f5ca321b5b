// A stretch of memory that grows and shrinks at its end, and never moves.
//
// Reserving a huge range up front would fail under `ulimit -v`. So on Linux a region reserves
// nothing: it starts in a part of the address space that nothing else uses, and maps what it needs.
// It reserves a range only on other systems, or when it finds no such part.
#pragma once

#include "platform/address_space.hpp"
#include "platform/sizes.hpp"
#include "scm2cpp/value.hpp"

namespace scm2cpp {

// A region starts with this much in small pages, so that a short program stays small.
inline constexpr std::size_t small_page_part_bytes = 320 * kilobyte;

// How far the search for unused address space has gone. Regions that share one do not try again
// the places that the others have taken.
struct PlaceSearch {
  std::size_t slots_tried = 0;
};

class Region {
 public:
  // Chooses the region's address and maps its small pages. It comes before any other call.
  [[nodiscard]] bool place(PlaceSearch& search);

  // Makes the region at least this large. New memory is zero.
  [[nodiscard]] bool grow(std::size_t bytes, Need need) {
    return bytes <= mapped || map(bytes, need);
  }
  // Returns to the system what lies beyond about this size.
  void shrink(std::size_t bytes);

  [[nodiscard]] Value* begin() const { return reinterpret_cast<Value*>(start); }
  [[nodiscard]] Value* end() const { return reinterpret_cast<Value*>(start + mapped); }
  [[nodiscard]] std::size_t size() const { return mapped; }
  // The size that it can never pass.
  [[nodiscard]] std::size_t span() const { return most; }
  [[nodiscard]] std::size_t offset_of(const Value* place) const {
    return reinterpret_cast<Word>(place) - start;
  }

 private:
  bool map(std::size_t bytes, Need need);
  bool take_vacant_slot(PlaceSearch& search);
  bool reserve_range();

  Word start = 0;
  std::size_t mapped = 0;
  std::size_t most = 0;
  bool is_reserved = false;
};

}  // namespace scm2cpp

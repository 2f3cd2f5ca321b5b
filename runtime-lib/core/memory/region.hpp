// A stretch of memory that grows and shrinks at its end, and never moves.
//
// Reserving a huge range up front would fail under `ulimit -v`. So a region reserves nothing: it
// starts in a part of the address space that nothing else uses, and maps what it needs.
#pragma once

#include "core/settings.hpp"
#include "scm2cpp/value.hpp"

namespace scm2cpp {

inline constexpr std::size_t huge_page_bytes = 2 * megabyte;
// A region starts with this much in small pages, so that a short program stays small.
inline constexpr std::size_t small_page_part_bytes = 320 * kilobyte;

enum class Need : std::uint8_t {
  ordinary,  // Refused unless some address space would be left over, to handle the next refusal.
  urgent,    // May take the last of it.
};

class Region {
 public:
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
  bool find_place();

  Word start = 0;
  std::size_t mapped = 0;
  std::size_t most = 0;
  bool is_reserved = false;
};

// Asks for huge pages wherever whole ones fit in the range.
void prefer_huge_pages(Word start, Word end);

}  // namespace scm2cpp

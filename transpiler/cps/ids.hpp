// The numbers that name things in the IR, and tables indexed by them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/small_vector.hpp"

namespace scm2cpp::cps {

// Anything that can be an operand: a variable, a constant or a global. Unique in the program.
enum class Var : std::uint32_t { none };
// A continuation of one function: the index of a block.
enum class Label : std::uint32_t { entry };
enum class FunctionId : std::uint32_t { none };
enum class SiteId : std::uint32_t { none };
enum class OriginId : std::uint32_t { none };

using Vars = SmallVector<Var>;
using Labels = SmallVector<Label>;

template <class Id>
[[nodiscard]] constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

// A total map: an id that was never written has the default value. Writing may move the items.
template <class Id, class Item>
class IdMap {
 public:
  IdMap() = default;
  explicit IdMap(std::size_t size, const Item& initial = {})
      : slots_(size, Slot{initial}), default_(initial) {}

  Item& operator[](Id id) {
    if (index_of(id) >= slots_.size()) slots_.resize(index_of(id) + 1, Slot{default_});
    return slots_[index_of(id)].item;
  }
  [[nodiscard]] const Item& operator[](Id id) const {
    return index_of(id) < slots_.size() ? slots_[index_of(id)].item : default_;
  }

 private:
  // The wrapper keeps IdMap<Id, bool> clear of std::vector<bool>.
  struct Slot {
    Item item;
  };
  std::vector<Slot> slots_;
  Item default_{};
};

// The ids from zero up to a limit, for a range-based `for`.
template <class Id>
struct IdRange {
  struct Iterator {
    std::size_t index;
    Id operator*() const { return Id(index); }
    void operator++() { ++index; }
    friend bool operator==(Iterator, Iterator) = default;
  };
  [[nodiscard]] Iterator begin() const { return {0}; }
  [[nodiscard]] Iterator end() const { return {size}; }

  std::size_t size;
};

}  // namespace scm2cpp::cps

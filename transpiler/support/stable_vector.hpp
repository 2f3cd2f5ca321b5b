// A vector whose items never move.
//
// std::deque is one too, but its pieces are so small that a walk in order jumps about in memory,
// and the processor cannot fetch ahead of it.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace scm2cpp {

template <class Item>
class StableVector {
 public:
  // A copy of a piece would lack its room to grow.
  StableVector() = default;
  StableVector(StableVector&&) noexcept = default;
  StableVector& operator=(StableVector&&) noexcept = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Item& operator[](std::size_t index) {
    return pieces_[index / piece_size][index % piece_size];
  }
  [[nodiscard]] const Item& operator[](std::size_t index) const {
    return pieces_[index / piece_size][index % piece_size];
  }

  Item& push_back(Item item) {
    if (size_++ % piece_size == 0) pieces_.emplace_back().reserve(piece_size);
    return pieces_.back().emplace_back(std::move(item));
  }

 private:
  static constexpr std::size_t piece_size = 2048;

  std::vector<std::vector<Item>> pieces_;
  std::size_t size_ = 0;
};

}  // namespace scm2cpp

// A std::vector for the Runtime's state.
//
// It needs no constructor or destructor to run, so it costs nothing at start-up, outlives every
// static object, and links nothing from the C++ library. Its items must be plain data.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "core/fatal.hpp"

namespace scm2cpp {

template <class Item>
class GrowingArray {
 public:
  [[nodiscard]] Item* begin() const { return items; }
  [[nodiscard]] Item* end() const { return items + count; }
  [[nodiscard]] std::size_t size() const { return count; }
  [[nodiscard]] bool empty() const { return count == 0; }
  [[nodiscard]] bool is_full() const { return count == capacity; }
  Item& operator[](std::size_t index) const { return items[index]; }

  void push(Item item) {
    if (is_full()) [[unlikely]] {
      reserve(count + 1);
    }
    items[count++] = item;
  }
  Item pop() { return items[--count]; }

  // New items are not initialised.
  void resize(std::size_t size) {
    if (size > capacity) reserve(size);
    count = size;
  }

  [[nodiscard]] bool try_reserve(std::size_t size) {
    if (size <= capacity) return true;
    const std::size_t larger = std::max({size, capacity * 2, std::size_t{16}});
    auto* const moved = static_cast<Item*>(std::realloc(items, larger * sizeof(Item[1])));
    if (moved == nullptr) return false;
    items = moved;
    capacity = larger;
    return true;
  }
  [[gnu::noinline]] void reserve(std::size_t size) {
    if (!try_reserve(size)) fatal_error({"out of memory"});
  }

  void release() {
    std::free(items);
    *this = {};
  }

 private:
  Item* items = nullptr;
  std::size_t count = 0;
  std::size_t capacity = 0;
};

}  // namespace scm2cpp

// Working memory for primitives that walk data of any size.
//
// Raising skips destructors, so these have none: each is kept in the Runtime, and its user resets
// it before it starts. Running out of memory raises.
#pragma once

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// realloc, but it raises instead of failing, and then leaves the block as it was.
[[nodiscard]] std::byte* resize_block(std::byte* block, std::size_t bytes);

template <class Item>
[[nodiscard]] Item* resize_array(Item* items, std::size_t count) {
  return reinterpret_cast<Item*>(
      resize_block(reinterpret_cast<std::byte*>(items), count * sizeof(Item)));
}

template <class Item>
class ScratchStack {
 public:
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t size() const { return size_; }
  Item& operator[](std::size_t index) { return items_[index]; }
  Item& top() { return items_[size_ - 1]; }

  void push(const Item& item) {
    if (SCM2CPP_UNLIKELY(size_ == capacity_)) reserve(capacity_ == 0 ? 64 : 2 * capacity_);
    items_[size_++] = item;
  }
  Item pop() { return items_[--size_]; }

  // Empties the stack, and gives back its memory if that is a lot.
  void reset() {
    size_ = 0;
    if (SCM2CPP_UNLIKELY(capacity_ > kept_capacity)) reserve(kept_capacity);
  }

 private:
  static constexpr std::size_t kept_capacity = 1 << 14;

  SCM2CPP_COLD void reserve(std::size_t capacity) {
    items_ = resize_array(items_, capacity);
    capacity_ = capacity;
  }

  Item* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

// Maps heap objects to numbers by their addresses, so it is good only until the next collection.
class AddressTable {
 public:
  [[nodiscard]] bool empty() const { return size_ == 0; }
  // A new entry is zero. The reference lasts until the next entry is added.
  std::size_t& operator[](Value object);
  // Zero if there is no entry.
  [[nodiscard]] std::size_t find(Value object) const { return empty() ? 0 : slot(object).number; }
  void reset();

 private:
  struct Slot {
    Value object;  // Zero if the slot is free.
    std::size_t number;
  };

  [[nodiscard]] Slot& slot(Value object) const;
  void grow();

  Slot* slots_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;  // A power of two.
};

}  // namespace scm2cpp

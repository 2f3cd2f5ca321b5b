// A vector of ids that keeps a few of them inside itself.
//
// Nearly every list in the IR is that short. Not going to the heap for them is what keeps the time
// of a pass in proportion to the program once that no longer fits in the cache. Boost's
// small_vector is larger, and its iterators do not make a std::span.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <type_traits>
#include <utility>

namespace scm2cpp {

template <class Item>
class SmallVector {
  static_assert(std::is_trivial_v<Item>);

 public:
  using value_type = Item;

  SmallVector() = default;
  SmallVector(std::initializer_list<Item> items) : SmallVector(items.begin(), items.end()) {}
  template <std::forward_iterator Iterator>
  SmallVector(Iterator first, Iterator last) {
    insert(end(), first, last);
  }
  SmallVector(const SmallVector& other) : SmallVector(other.begin(), other.end()) {}
  SmallVector(SmallVector&& other) noexcept { swap(other); }
  SmallVector& operator=(SmallVector other) noexcept {
    swap(other);
    return *this;
  }
  ~SmallVector() {
    if (is_on_heap()) delete[] storage_.heap;
  }

  [[nodiscard]] Item* begin() { return is_on_heap() ? storage_.heap : storage_.local; }
  [[nodiscard]] const Item* begin() const { return is_on_heap() ? storage_.heap : storage_.local; }
  [[nodiscard]] Item* end() { return begin() + size_; }
  [[nodiscard]] const Item* end() const { return begin() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] Item& operator[](std::size_t index) { return begin()[index]; }
  [[nodiscard]] const Item& operator[](std::size_t index) const { return begin()[index]; }
  [[nodiscard]] const Item& front() const { return *begin(); }
  [[nodiscard]] const Item& back() const { return end()[-1]; }

  void reserve(std::size_t capacity) {
    if (capacity <= capacity_) return;
    capacity = std::max<std::size_t>(capacity, 2 * capacity_);
    Item* const larger = new Item[capacity];
    std::copy(begin(), end(), larger);
    if (is_on_heap()) delete[] storage_.heap;
    storage_.heap = larger;
    capacity_ = static_cast<std::uint32_t>(capacity);
  }
  void resize(std::size_t size) {
    reserve(size);
    if (size > size_) std::fill(end(), begin() + size, Item{});
    size_ = static_cast<std::uint32_t>(size);
  }
  void clear() { size_ = 0; }
  void push_back(Item item) {
    reserve(size_ + 1);
    begin()[size_++] = item;
  }
  void pop_back() { --size_; }

  // The items must not be this vector's own.
  template <std::forward_iterator Iterator>
  void insert(const Item* place, Iterator first, Iterator last) {
    const std::ptrdiff_t index = place - begin();
    const std::ptrdiff_t count = std::distance(first, last);
    resize(size_ + count);
    std::copy_backward(begin() + index, end() - count, end());
    std::copy(first, last, begin() + index);
  }
  void insert(const Item* place, Item item) { insert(place, &item, &item + 1); }
  void erase(Item* first, Item* last) { resize(std::copy(last, end(), first) - begin()); }
  void erase(Item* place) { erase(place, place + 1); }

  template <class Predicate>
  friend void erase_if(SmallVector& items, Predicate predicate) {
    items.erase(std::remove_if(items.begin(), items.end(), predicate), items.end());
  }
  friend bool operator==(const SmallVector& left, const SmallVector& right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end());
  }

 private:
  static constexpr std::uint32_t local_capacity = 16 / sizeof(Item);

  [[nodiscard]] bool is_on_heap() const { return capacity_ > local_capacity; }

  void swap(SmallVector& other) noexcept {
    std::swap(storage_, other.storage_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  union Storage {
    Item local[local_capacity];
    Item* heap;
  } storage_{};
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = local_capacity;
};

}  // namespace scm2cpp

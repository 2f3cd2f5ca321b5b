#include "primitives/support/scratch.hpp"

#include <algorithm>
#include <cstdlib>
#include <span>

#include "core/control/errors.hpp"

namespace scm2cpp {

std::byte* resize_block(std::byte* block, std::size_t bytes) {
  auto* const resized = static_cast<std::byte*>(std::realloc(block, bytes));
  if (resized == nullptr) raise_error(ErrorKind::resource, "out of memory");
  return resized;
}

AddressTable::Slot& AddressTable::slot(Value object) const {
  constexpr Word golden_ratio = 0x9E3779B97F4A7C15;
  std::size_t index = (Word(object) * golden_ratio) >> (64 - __builtin_ctzll(capacity_));
  while (slots_[index].object != object && slots_[index].object != Value{}) {
    index = (index + 1) & (capacity_ - 1);
  }
  return slots_[index];
}

std::size_t& AddressTable::operator[](Value object) {
  if (2 * size_ >= capacity_) grow();
  Slot& found = slot(object);
  if (found.object != object) {
    found.object = object;
    ++size_;
  }
  return found.number;
}

void AddressTable::grow() {
  const std::span<Slot> old(slots_, capacity_);
  const std::size_t capacity = capacity_ == 0 ? 128 : 4 * capacity_;
  slots_ = resize_array<Slot>(nullptr, capacity);
  capacity_ = capacity;
  std::fill_n(slots_, capacity_, Slot{});
  for (const Slot& entry : old) {
    if (entry.object != Value{}) slot(entry.object) = entry;
  }
  std::free(old.data());
}

void AddressTable::reset() {
  if (slots_ == nullptr) return;
  std::free(slots_);
  *this = {};
}

}  // namespace scm2cpp

// A hash table from non-zero words to plain data, which like GrowingArray needs no constructor
// or destructor to run.
#pragma once

#include <bit>
#include <utility>

#include "core/growing_array.hpp"
#include "scm2cpp/value.hpp"

namespace scm2cpp {

template <class Data>
class WordMap {
 public:
  struct Slot {
    Value key;  // Zero if the slot is free.
    Data data;
  };

  [[nodiscard]] std::size_t size() const { return count; }

  [[nodiscard]] Data* find(Value key) const {
    if (count == 0) return nullptr;
    Slot& slot = slot_for(key);
    return slot.key == key ? &slot.data : nullptr;
  }

  // The bytes that the next add() will ask malloc for.
  [[nodiscard]] std::size_t growth_bytes() const {
    return 2 * count >= slots.size() ? 2 * slots.size() * sizeof(Slot) : 0;
  }

  // The key is not there yet.
  void add(Value key, Data data) {
    if (2 * count >= slots.size()) rebuild(std::max(2 * slots.size(), least_slots), keep_all);
    slot_for(key) = {key, data};
    ++count;
  }

  // Keeps the entries for which `keep(Value& key, Data& data)` is true. It may change either.
  template <class Keep>
  void filter(Keep keep) {
    if (count != 0) rebuild(std::max(std::bit_ceil(2 * count + 1), least_slots), keep);
  }

  // Removes the entries for which `is_dead(Data& data)` is true. Unlike filter(), it does not need
  // memory for a second table of this size.
  template <class IsDead>
  void remove_if(IsDead is_dead) {
    if (count == 0) return;
    // No run of entries crosses a free slot, so after one each entry can only move to a place that
    // has been dealt with.
    std::size_t start = 0;
    while (slots[start].key != Value{}) ++start;
    for (std::size_t step = 1; step < slots.size(); ++step) {
      Slot slot = std::exchange(slots[(start + step) & (slots.size() - 1)], {});
      if (slot.key == Value{}) continue;
      if (is_dead(slot.data)) {
        --count;
      } else {
        slot_for(slot.key) = slot;
      }
    }
    if (count < slots.size() / 64)
      rebuild(std::max(std::bit_ceil(4 * count), least_slots), keep_all);
  }

 private:
  static constexpr std::size_t least_slots = 256;
  static bool keep_all(Value& /*key*/, Data& /*data*/) { return true; }

  [[nodiscard]] Slot& slot_for(Value key) const {
    const std::size_t mask = slots.size() - 1;
    std::size_t index = (Word(key) * 0x9E3779B97F4A7C15) >> 32 & mask;
    while (slots[index].key != key && slots[index].key != Value{}) index = (index + 1) & mask;
    return slots[index];
  }

  template <class Keep>
  void rebuild(std::size_t size, Keep keep) {
    GrowingArray<Slot> former = std::exchange(slots, {});
    slots.resize(size);
    std::fill(slots.begin(), slots.end(), Slot{});
    count = 0;
    for (Slot& slot : former) {
      if (slot.key == Value{} || !keep(slot.key, slot.data)) continue;
      slot_for(slot.key) = slot;
      ++count;
    }
    former.release();
  }

  GrowingArray<Slot> slots;
  std::size_t count = 0;
};

}  // namespace scm2cpp

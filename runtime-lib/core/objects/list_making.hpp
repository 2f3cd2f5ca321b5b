// Making a list whose length is known, with one allocation for many pairs.
#pragma once

#include <algorithm>

#include "scm2cpp/heap.hpp"

namespace scm2cpp {

// Puts item(first) to item(last - 1), of which there is at least one, in front of `tail`. If there
// are very many, they share a large block, and so live and die together.
template <class Item>
SCM2CPP_INLINE Value prepend_items(std::size_t first, std::size_t last, Item item, Value tail) {
  Value* const words = allocate(2 * (last - first));
  Value* next = words;
  for (std::size_t index = first; index != last; ++index, next += 2) {
    next[0] = item(index);
    next[1] = tag_pointer(next + 2, Tag::pair);
  }
  next[-1] = tail;
  return tag_pointer(words, Tag::pair);
}

// The list of item(first) to item(last - 1).
template <class Item>
SCM2CPP_INLINE Value make_list(std::size_t first, std::size_t last, Item item) {
  constexpr std::size_t most_pairs = large_object_words / 4;
  Value list = empty_list;
  while (first < last) {
    const std::size_t start = last - std::min(last - first, most_pairs);
    list = prepend_items(start, last, item, list);
    last = start;
  }
  return list;
}

}  // namespace scm2cpp

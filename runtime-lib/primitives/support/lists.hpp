// Walking and building lists. Every walk ends, even on a circular list.
#pragma once

#include "core/control/errors.hpp"
#include "core/objects/list_making.hpp"

namespace scm2cpp {

// Notices when a sequence that is going round in a circle comes back to a value. This is Brent's
// method: remember the values at steps 1, 2, 4, 8 and so on.
class RepeatDetector {
 public:
  // Until step `first_step` it only counts, which keeps short sequences cheap.
  explicit RepeatDetector(std::size_t first_step = 1024) : first_step_(first_step) {}

  SCM2CPP_INLINE bool repeats(Value value) {
    if (SCM2CPP_LIKELY(++steps_ < first_step_)) return false;
    if (value == remembered_) return true;
    if ((steps_ & (steps_ - 1)) == 0) remembered_ = value;
    return false;
  }
  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  std::size_t first_step_;
  std::size_t steps_ = 0;
  Value remembered_ = absent;
};

// What the last cdr holds, or a pair if the list is circular.
[[nodiscard]] Value end_of_list(Value list);

// The message says whether the value is circular, dotted or no list at all.
[[noreturn]] SCM2CPP_COLD void raise_list_error(Value value);

// The first pair whose element satisfies the predicate, or #f. Raises if it finds that the list is
// not a proper one.
template <class Predicate>
SCM2CPP_INLINE Value find_tail(Value list, Predicate satisfies) {
  RepeatDetector detector;
  Value rest = list;
  for (; is_pair(rest) && !detector.repeats(rest); rest = cdr_of(rest)) {
    if (satisfies(car_of(rest))) return rest;
  }
  if (SCM2CPP_UNLIKELY(rest != empty_list)) raise_list_error(list);
  return false_value;
}

template <class Action>
SCM2CPP_INLINE void for_each_element(Value list, Action action) {
  find_tail(list, [&](Value element) {
    action(element);
    return false;
  });
}

// Checks for a proper list, and returns its length.
inline std::size_t expect_list(Value list) {
  std::size_t length = 0;
  for_each_element(list, [&](Value /*element*/) { ++length; });
  return length;
}

// Builds a list from the front. Its pairs are all new, so it needs no write barrier.
class ListBuilder {
 public:
  ListBuilder() = default;
  ListBuilder(const ListBuilder&) = delete;
  ListBuilder& operator=(const ListBuilder&) = delete;

  SCM2CPP_INLINE void add(Value element) {
    *end_ = make_pair(element, empty_list);
    end_ = &cdr_of(*end_);
  }
  [[nodiscard]] Value finish(Value tail = empty_list) {
    *end_ = tail;
    return first_;
  }

 private:
  Value first_ = empty_list;
  Value* end_ = &first_;
};

[[nodiscard]] inline Value list_of(Arguments elements) {
  return make_list(0, elements.size(), [&](std::size_t index) { return elements[index]; });
}

}  // namespace scm2cpp

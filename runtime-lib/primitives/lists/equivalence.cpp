// The equivalence predicates, and booleans.
//
// `equal?` follows Adams and Dybvig, "Efficient Nondestructive Equality Checking for Trees and
// Graphs". For the most part it compares its arguments as trees. Now and then it has a slow phase,
// in which it records the objects that it meets as assumed equal, in a union-find structure, and
// skips any two that already are. A slow phase ends only after making some new assumptions. There
// can be no more of those than there are objects, so the comparison ends. Meeting an old assumption
// makes the phase longer, so data with much sharing is not unfolded.
#include "primitives/lists/equivalence.hpp"

#include <algorithm>
#include <cstring>

#include "core/control/errors.hpp"
#include "core/runtime.hpp"
#include "primitives/support/scratch.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp {
namespace {

class Assumptions {
 public:
  // The work to do between slow phases. A pair is one unit, and a vector one for each element.
  static constexpr std::ptrdiff_t fast_phase = 2000;

  // Returns whether the two were assumed equal already. Refills `fuel` when the phase is over.
  [[gnu::noinline]] bool assume(Value left, Value right, std::ptrdiff_t& fuel) {
    if (!merge(left, right)) {
      merges_left_ = long_phase;
      return true;
    }
    if (--merges_left_ == 0) {
      merges_left_ = short_phase;
      // A varying amount of fuel keeps the phases from falling in step with a cycle's length.
      fuel = fast_phase + static_cast<std::ptrdiff_t>(parents_.size() * 7919 % fast_phase);
    }
    return false;
  }

  void reset() {
    if (parents_.empty()) return;
    classes_.reset();
    parents_.reset();
    merges_left_ = short_phase;
  }

 private:
  static constexpr int short_phase = 8;
  static constexpr int long_phase = 256;

  std::size_t class_of(Value object) {
    std::size_t& entry = classes_[object];
    if (entry == 0) {
      parents_.push(parents_.size());
      entry = parents_.size();
    }
    std::size_t node = entry - 1;
    while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
    return node;
  }

  bool merge(Value left, Value right) {
    const std::size_t left_class = class_of(left);
    const std::size_t right_class = class_of(right);
    parents_[std::max(left_class, right_class)] = std::min(left_class, right_class);
    return left_class != right_class;
  }

  AddressTable classes_;  // One more than an index into parents_.
  ScratchStack<std::size_t> parents_;
  int merges_left_ = short_phase;
};

// Two runs of fields that are still to be compared.
struct Runs {
  const Value* left;
  const Value* right;
  std::size_t count;
};

}  // namespace

struct EqualityScratch {
  Assumptions assumptions;
  ScratchStack<Runs> postponed;
};

namespace {

bool is_numeric_vector(Value object) { return header_kind(header_of(object)) >= Kind::bytevector; }

// For two different values, unless they are both pairs or both vectors.
bool leaves_equal(Value left, Value right) {
  if (!is_object(left) || !is_object(right)) return are_plain_nans(left, right);
  if (is_string(left)) return is_string(right) && strings_equal(left, right);
  if (header_of(left) != header_of(right)) return false;
  if (!is_numeric_vector(left)) return numbers_eqv(left, right);
  return std::memcmp(bytes_of(left), bytes_of(right), length_of(left)) == 0;
}

// Finds the next two fields that differ as words. Returns false if none are left.
SCM2CPP_INLINE bool take_postponed(ScratchStack<Runs>& postponed, Value& left, Value& right) {
  while (!postponed.empty()) {
    Runs runs = postponed.pop();
    for (; runs.count > 0; ++runs.left, ++runs.right, --runs.count) {
      left = *runs.left;
      right = *runs.right;
      if (left == right) continue;
      if (runs.count > 1) postponed.push({runs.left + 1, runs.right + 1, runs.count - 1});
      return true;
    }
  }
  return false;
}

// Moves from two pairs to their first fields that differ as words. Returns false if none do.
SCM2CPP_INLINE bool descend_into_pairs(ScratchStack<Runs>& postponed, Value& left, Value& right) {
  const Value* const lefts = &car_of(left);
  const Value* const rights = &car_of(right);
  if (lefts[0] == rights[0]) {
    left = lefts[1];
    right = rights[1];
    return left != right;
  }
  if (lefts[1] != rights[1]) postponed.push({lefts + 1, rights + 1, 1});
  left = lefts[0];
  right = rights[0];
  return true;
}

bool graphs_equal(EqualityScratch& scratch, Value left, Value right) {
  ScratchStack<Runs>& postponed = scratch.postponed;
  std::ptrdiff_t fuel = Assumptions::fast_phase;
  const auto is_assumed = [&](std::size_t work) {
    fuel -= static_cast<std::ptrdiff_t>(work);
    if (SCM2CPP_LIKELY(fuel >= 0)) return false;
    std::ptrdiff_t refilled = 0;  // Not `fuel` itself, which then could not stay in a register.
    const bool known = scratch.assumptions.assume(left, right, refilled);
    fuel = refilled;
    return known;
  };
  while (true) {
    if (is_pair(left)) {
      if (!is_pair(right)) return false;
      if (!is_assumed(1) && descend_into_pairs(postponed, left, right)) continue;
    } else if (is_vector(left)) {
      const std::size_t size = vector_size(left);
      if (!is_vector(right) || vector_size(right) != size) return false;
      if (!is_assumed(size)) postponed.push({vector_items(left), vector_items(right), size});
    } else if (!leaves_equal(left, right)) {
      return false;
    }
    if (!take_postponed(postponed, left, right)) return true;
  }
}

}  // namespace

bool have_equal_contents(Value left, Value right) {
  if (is_object(left)) return leaves_equal(left, right);
  EqualityScratch& scratch = *runtime().equality_scratch;
  scratch.assumptions.reset();
  scratch.postponed.reset();
  return graphs_equal(scratch, left, right);
}

namespace primitives {

Value eq_p(Value left, Value right) { return make_boolean(left == right); }
Value eqv_p(Value left, Value right) { return make_boolean(is_eqv(left, right)); }
Value equal_p(Value left, Value right) { return make_boolean(is_equal(left, right)); }

Value not_(Value value) { return make_boolean(!is_true(value)); }
Value boolean_p(Value value) { return make_boolean(is_boolean(value)); }

Value booleans_equal(Arguments booleans) {
  bool same = true;
  for (const Value value : booleans) {
    same &= expect(is_boolean(value), value, "a boolean") == booleans[0];
  }
  return make_boolean(same);
}

}  // namespace primitives
}  // namespace scm2cpp

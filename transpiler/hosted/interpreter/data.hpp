// Between the expander's quoted data and objects on the heap.
//
// Both ways keep sharing and cycles, and neither recurses. Both are for use under the rules for
// primitives, where nothing moves.
#pragma once

#include <deque>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/memory/roots.hpp"
#include "tree/datum.hpp"

namespace scm2cpp::hosted {

// The objects with no external representation, such as procedures, in data given to `eval`. A
// Datum::Embedded is one of these, or else an identifier that the expander numbered.
class EmbeddedObjects {
 public:
  [[nodiscard]] std::size_t add(Value object);
  [[nodiscard]] Value get(std::size_t index) const;

  [[nodiscard]] std::size_t size() const { return objects_.size(); }
  // Lets go of all but the first so many.
  void truncate(std::size_t size) { objects_.resize(size); }

 private:
  std::deque<Root> objects_;
};

// Allocating can raise, which skips destructors: keep one of these somewhere that lasts.
class ValueMaker {
 public:
  explicit ValueMaker(const EmbeddedObjects& embedded) : embedded_(embedded) {}

  // Data converted since the last of these share objects where they share structure.
  void start();
  [[nodiscard]] Value convert(const tree::Datum& datum);

 private:
  Value shell_of(const tree::Datum& datum);
  Value allocate_for(const tree::Datum& datum);

  const EmbeddedObjects& embedded_;
  std::unordered_map<const tree::Datum*, Value> made_;
  std::vector<std::pair<const tree::Datum*, Value>> unfilled_;
};

// The new data go in `arena`. With nowhere to embed an object, it becomes Evaluator::not_a_datum.
[[nodiscard]] const tree::Datum& to_datum(Value value, std::deque<tree::Datum>& arena,
                                          EmbeddedObjects* embedded);

// The value of a datum that needs neither the heap nor the symbol table, or else `absent`.
[[nodiscard]] Value immediate_value(const tree::Datum& datum);

}  // namespace scm2cpp::hosted

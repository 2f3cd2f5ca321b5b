// Finding the objects that need datum labels.
#pragma once

#include <optional>

#include "primitives/printer/printer.hpp"
#include "primitives/support/scratch.hpp"
#include "scm2cpp/calls.hpp"

namespace scm2cpp {

// The values that are printed inside this one, in order. An atom has none. Neither has a record
// whose first field's name starts with `%`, which is how a library keeps its types opaque.
[[nodiscard]] Arguments printed_parts(Value value);

// Has no destructor, like the scratch space that it is made of.
class Labels {
 public:
  struct Use {
    std::size_t number;
    bool is_first;
  };

  // Chooses the labels for a value, looking at no more than its first `limit` parts.
  void choose(Value root, Notation notation, std::size_t limit);

  [[nodiscard]] bool has_label(Value object) const { return (marks_.find(object) & labelled) != 0; }
  // Labels are numbered in the order of their first uses. Empty if the object has none.
  std::optional<Use> use(Value object);

 private:
  // The bits of a mark. Above them is one more than the label's number, once it has one.
  static constexpr std::size_t seen = 1;
  static constexpr std::size_t open = 2;  // The search is inside the object.
  static constexpr std::size_t labelled = 4;
  static constexpr unsigned flag_bits = 3;

  struct Visit {
    Value object;
    Arguments parts;  // Those still to be seen.
  };

  bool may_be_circular(Value root, std::size_t limit);
  bool mark(Value root, Notation notation, std::size_t limit);

  AddressTable marks_;
  ScratchStack<Visit> path_;
  std::size_t used_ = 0;
};

}  // namespace scm2cpp

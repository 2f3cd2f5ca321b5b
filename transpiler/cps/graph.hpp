// Orders, dominators and loops of a directed graph, found without recursion.
#pragma once

#include <cstddef>
#include <vector>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

// The successors of each node. Node zero is the root.
using Graph = std::vector<SmallVector<std::size_t>>;

// The nodes that the root reaches. Only an edge that closes a cycle leads backwards in this order,
// and a node's first successor comes as early as it can.
[[nodiscard]] std::vector<std::size_t> reverse_postorder(const Graph& graph);

// For each node, the nearest other node that lies on every path to it from the root. Zero for the
// root and for nodes that it does not reach.
[[nodiscard]] std::vector<std::size_t> immediate_dominators(const Graph& graph);

[[nodiscard]] Graph flow_graph(const Function& function);

// The rest is for functions in normal form.

using Predecessors = IdMap<Label, Labels>;
[[nodiscard]] Predecessors predecessors(const Function& function);

[[nodiscard]] inline bool is_back_edge(Label from, Label to) { return to <= from; }
[[nodiscard]] bool has_loop(const Function& function);
// For each block, whether it lies between the two ends of a back edge, as every block on a cycle
// does.
[[nodiscard]] std::vector<bool> blocks_in_loops(const Function& function);

// The blocks on the cycles that the back edge from `latch` to `header` closes.
[[nodiscard]] Labels loop_body(const Predecessors& predecessors, Label latch, Label header);

class DominatorTree {
 public:
  explicit DominatorTree(const Function& function);

  // Calls `enter` on each block, then does the same for those it dominates, then calls `leave` on
  // it. A block is entered after all its predecessors, back edges aside.
  template <class Enter, class Leave>
  void walk(Enter enter, Leave leave) const {
    for (const Step& step : steps_) step.is_entry ? enter(step.label) : leave(step.label);
  }

 private:
  struct Step {
    Label label;
    bool is_entry;
  };
  std::vector<Step> steps_;
};

}  // namespace scm2cpp::cps

#include "cps/graph.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace scm2cpp::cps {

std::vector<std::size_t> reverse_postorder(const Graph& graph) {
  std::vector<std::size_t> order;
  std::vector<bool> seen(graph.size());
  // A node, and how many of its successors are still to be visited.
  std::vector<std::pair<std::size_t, std::size_t>> path{{0, graph[0].size()}};
  seen[0] = true;
  while (!path.empty()) {
    auto& [node, left] = path.back();
    if (left == 0) {
      order.push_back(node);
      path.pop_back();
    } else if (const std::size_t next = graph[node][--left]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, graph[next].size());
    }
  }
  std::reverse(order.begin(), order.end());
  return order;
}

// Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm", on positions in the order.
std::vector<std::size_t> immediate_dominators(const Graph& graph) {
  constexpr std::size_t unknown = SIZE_MAX;
  const std::vector<std::size_t> order = reverse_postorder(graph);
  std::vector<std::size_t> position(graph.size());
  for (std::size_t i = 0; i < order.size(); ++i) position[order[i]] = i;
  // Latest first: the join of a long chain of tests is then found in one climb.
  Graph sources(order.size());
  for (std::size_t i = order.size(); i-- > 0;) {
    for (const std::size_t next : graph[order[i]]) sources[position[next]].push_back(i);
  }

  std::vector<std::size_t> parent(order.size(), unknown);
  parent[0] = 0;
  const auto common_ancestor = [&](std::size_t a, std::size_t b) {
    while (a != b) (a > b ? a : b) = parent[std::max(a, b)];
    return a;
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t node = 1; node < order.size(); ++node) {
      std::size_t found = unknown;
      for (const std::size_t source : sources[node]) {
        if (parent[source] == unknown) continue;
        found = found == unknown ? source : common_ancestor(found, source);
      }
      changed |= std::exchange(parent[node], found) != found;
    }
  }

  std::vector<std::size_t> dominators(graph.size());
  for (std::size_t i = 0; i < order.size(); ++i) dominators[order[i]] = order[parent[i]];
  return dominators;
}

Graph flow_graph(const Function& function) {
  Graph graph(function.blocks.size());
  for (const Label label : function.labels()) {
    for (const Label target : function[label].transfer.targets) {
      graph[index_of(label)].push_back(index_of(target));
    }
  }
  return graph;
}

Predecessors predecessors(const Function& function) {
  Predecessors sources(function.blocks.size());
  for (const Label label : function.labels()) {
    for (const Label target : function[label].transfer.targets) sources[target].push_back(label);
  }
  return sources;
}

bool has_loop(const Function& function) {
  for (const Label label : function.labels()) {
    for (const Label target : function[label].transfer.targets) {
      if (is_back_edge(label, target)) return true;
    }
  }
  return false;
}

std::vector<bool> blocks_in_loops(const Function& function) {
  std::vector<bool> is_in_loop(function.blocks.size());
  std::size_t start = SIZE_MAX;
  for (std::size_t index = function.blocks.size(); index-- > 0;) {
    for (const Label target : function.blocks[index].transfer.targets) {
      if (index_of(target) <= index) start = std::min(start, index_of(target));
    }
    is_in_loop[index] = start <= index;
  }
  return is_in_loop;
}

// A loop may have other ways in than its header, so the search backwards stops at blocks that come
// before the header as well as at the header itself.
Labels loop_body(const Predecessors& predecessors, Label latch, Label header) {
  Labels body{header};
  std::unordered_set<Label> seen{header};
  if (seen.insert(latch).second) body.push_back(latch);
  for (std::size_t next = 1; next < body.size(); ++next) {
    for (const Label source : predecessors[body[next]]) {
      if (source > header && seen.insert(source).second) body.push_back(source);
    }
  }
  return body;
}

DominatorTree::DominatorTree(const Function& function) {
  const std::vector<std::size_t> dominators = immediate_dominators(flow_graph(function));
  Graph children(dominators.size());
  for (std::size_t node = dominators.size(); node-- > 1;) {
    children[dominators[node]].push_back(node);
  }
  std::vector<Step> pending{{Label::entry, true}};
  while (!pending.empty()) {
    const Step step = pending.back();
    pending.pop_back();
    steps_.push_back(step);
    if (!step.is_entry) continue;
    pending.push_back({step.label, false});
    for (const std::size_t child : children[index_of(step.label)]) {
      pending.push_back({Label(child), true});
    }
  }
}

}  // namespace scm2cpp::cps

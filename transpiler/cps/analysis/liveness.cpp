#include "cps/analysis/liveness.hpp"

#include <algorithm>
#include <unordered_map>

namespace scm2cpp::cps {

// A variable is bound once, so it is live on exactly the paths from a use back to its binding.
LiveSets live_variables(const Function& function, const Predecessors& predecessors,
                        const std::function<bool(Var)>& is_of_interest) {
  std::unordered_map<Var, Label> home;
  std::vector<std::pair<Var, Label>> uses;
  for (const Label label : function.labels()) {
    for_each_binding_in(function[label], [&](Var var) { home.emplace(var, label); });
    for_each_operand_in(function[label], [&](Var var) {
      if (is_of_interest(var)) uses.emplace_back(var, label);
    });
  }
  std::sort(uses.begin(), uses.end());

  LiveSets live(function.blocks.size());
  Labels pending;
  for (const auto& [var, user] : uses) {
    const auto binding = home.find(var);
    pending.push_back(user);
    while (!pending.empty()) {
      const Label label = pending.back();
      pending.pop_back();
      if (binding != home.end() && binding->second == label) continue;
      if (!live[label].empty() && live[label].back() == var) continue;
      live[label].push_back(var);
      pending.insert(pending.end(), predecessors[label].begin(), predecessors[label].end());
    }
  }
  return live;
}

}  // namespace scm2cpp::cps

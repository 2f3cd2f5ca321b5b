#include "cps/analysis/free_variables.hpp"

#include <algorithm>

namespace scm2cpp::cps {

void make_set(VarSet& vars) {
  std::sort(vars.begin(), vars.end());
  vars.erase(std::unique(vars.begin(), vars.end()), vars.end());
}

IdMap<FunctionId, VarSet> free_variables(const Program& program, const Census& census) {
  IdMap<FunctionId, VarSet> free(program.function_count());
  for (auto id = program.live.rbegin(); id != program.live.rend(); ++id) {
    const Function& function = program[*id];
    VarSet& vars = free[*id];
    for_each_operand(function, [&](Var var) { vars.push_back(var); });
    erase_if(vars, [&](Var var) {
      return census.owner(var) == *id || var == function.self || !program.is_local(var);
    });
    make_set(vars);

    if (!program.is_local(function.self)) continue;
    VarSet& outer = free[census.owner(function.self)];
    outer.insert(outer.end(), vars.begin(), vars.end());
  }
  return free;
}

}  // namespace scm2cpp::cps

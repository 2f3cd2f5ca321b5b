// Makes a function static if it has no free variables, other than functions that are static too.
//
//   fix (twice);  call f(twice)          call f(twice)
//
// It then needs no closure, and its name is a constant that other passes can propagate.

#include <utility>

#include "cps/analysis/free_variables.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {

void hoist(Program& program) {
  const Census census(program);
  const IdMap<FunctionId, VarSet> free = free_variables(program, census);
  IdMap<FunctionId, std::vector<FunctionId>> users(program.function_count());
  std::vector<FunctionId> pending;
  for (const FunctionId id : program.live) {
    for (const Var var : free[id]) {
      const FunctionId used = program.function_of(var);
      (used == FunctionId::none ? pending : users[used]).push_back(id);
    }
  }
  IdMap<FunctionId, bool> is_open(program.function_count());
  while (!pending.empty()) {
    const FunctionId id = pending.back();
    pending.pop_back();
    if (std::exchange(is_open[id], true)) continue;
    pending.insert(pending.end(), users[id].begin(), users[id].end());
  }
  for (const FunctionId id : program.live) {
    Function& function = program[id];
    if (!program.is_local(function.self)) continue;
    function.enclosing = census.owner(function.self);
    if (!is_open[id]) program[function.self].storage = Storage::procedure;
  }
}

}  // namespace scm2cpp::passes

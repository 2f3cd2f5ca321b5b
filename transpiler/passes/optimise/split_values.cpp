// Passes multiple values to a join as separate parameters, so that they need no object.
//
//   v = make_values(a, b);  goto k1(v)           goto k1(a, b)
//  k1(w):  ... value_ref 1(w)                   k1(x, y):  w = make_values(x, y);  ...
//
// Folding then finds the values in the object, and shaking removes it. The object is immutable and
// has no identity that a program can see.

#include <utility>

#include "cps/graph.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

// The values that each variable is made of.
using Packages = IdMap<Var, std::optional<Vars>>;

void split_parameter(Program& program, Function& function, Label label, const Labels& sources,
                     Packages& packages) {
  Block& join = function[label];
  std::optional<std::size_t> count;
  for (const Label source : sources) {
    const Transfer& jump = function[source].transfer;
    if (jump.kind != TransferKind::jump) return;
    const auto& package = std::as_const(packages)[jump.operands[0]];
    if (!package || package->size() != count.value_or(package->size())) return;
    count = package->size();
  }
  for (const Label source : sources) {
    Vars& arguments = function[source].transfer.operands;
    arguments = *packages[arguments[0]];
  }
  const Var whole = join.parameters[0];
  join.parameters.resize(count.value_or(0));
  for (Var& parameter : join.parameters) parameter = program.add_variable();
  join.instructions.insert(join.instructions.begin(), {Op::make_values, whole, join.parameters});
}

}  // namespace

void split_values(Program& program) {
  Packages packages;
  for (const FunctionId id : program.live) {
    Function& function = program[id];
    const Predecessors sources = predecessors(function);
    for (const Label label : function.labels()) {
      if (function[label].parameters.size() == 1) {
        split_parameter(program, function, label, sources[label], packages);
      }
      for (const Instruction& instruction : function[label].instructions) {
        if (instruction.op == Op::make_values) packages[instruction.result] = instruction.operands;
      }
    }
  }
}

}  // namespace scm2cpp::passes

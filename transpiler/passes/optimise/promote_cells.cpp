// Keeps an assigned variable in a C++ local rather than in a cell on the heap.
//
//   c = make_cell('0);  goto k1                 goto k1('0)
//  k1:  n = cell_ref(c)                        k1(n):
//   ...  cell_set(c, m);  goto k1               ...  goto k1(m)
//
// No closure may share the cell. Nor may it be live across a call that can return twice: the frame
// would hold a copy of the value, and the second return would undo an assignment.

#include <unordered_map>

#include "cps/analysis/census.hpp"
#include "cps/analysis/liveness.hpp"
#include "cps/analysis/reentry.hpp"
#include "cps/substitution.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

class CellPromoter {
 public:
  CellPromoter(Program& program, Substitution& substitution)
      : program_(program), substitution_(substitution), census_(program), reentry_(program) {}

  void promote_in(Function& function) {
    if (!find_private_cells(function)) return;
    const Predecessors sources = predecessors(function);
    LiveSets live = live_variables(function, sources, [&](Var var) { return is_promoted_[var]; });
    for (const Block& block : function.blocks) {
      if (!reentry_.may_return_twice(block.transfer)) continue;
      for (const Var cell : live[block.transfer.targets[0]]) is_promoted_[cell] = false;
    }
    for (const Label label : function.labels()) {
      erase_if(live[label], [&](Var cell) { return !is_promoted_[cell]; });
    }
    rewrite(function, sources, live);
  }

 private:
  using Contents = std::unordered_map<Var, Var>;

  bool find_private_cells(const Function& function) {
    bool has_any = false;
    for (const Block& block : function.blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (instruction.op != Op::make_cell || census_.is_captured(instruction.result)) continue;
        has_any = is_promoted_[instruction.result] = true;
      }
    }
    return has_any;
  }

  // Every join gets a parameter for each live cell. Tidying removes those that were not needed.
  void rewrite(Function& function, const Predecessors& sources, const LiveSets& live) {
    IdMap<Label, Contents> inherited(function.blocks.size());
    for (const Label label : function.labels()) {
      Block& block = function[label];
      Contents contents = std::move(inherited[label]);
      if (sources[label].size() > 1) {
        for (const Var cell : live[label]) {
          block.parameters.push_back(contents[cell] = program_.add_variable(program_[cell].name));
        }
      }
      for (Instruction& instruction : block.instructions) rewrite(instruction, contents);
      for (const Label target : block.transfer.targets) {
        for (const Var cell : live[target]) {
          if (sources[target].size() > 1) {
            block.transfer.operands.push_back(contents.at(cell));
          } else {
            inherited[target][cell] = contents.at(cell);
          }
        }
      }
    }
  }

  void rewrite(Instruction& instruction, Contents& contents) {
    if (instruction.op == Op::make_cell && is_promoted_[instruction.result]) {
      contents[instruction.result] = instruction.operands[0];
    } else if (instruction.op == Op::cell_set && is_promoted_[instruction.operands[0]]) {
      contents[instruction.operands[0]] = instruction.operands[1];
    } else if (instruction.op == Op::cell_ref && is_promoted_[instruction.operands[0]]) {
      substitution_.replace(instruction.result, contents.at(instruction.operands[0]));
    } else {
      return;
    }
    instruction = {};
  }

  Program& program_;
  Substitution& substitution_;
  const Census census_;
  const Reentry reentry_;
  IdMap<Var, bool> is_promoted_;
};

}  // namespace

void promote_cells(Program& program) {
  Substitution substitution(program);
  CellPromoter promoter(program, substitution);
  for (const FunctionId id : program.live) promoter.promote_in(program[id]);
  substitution.apply_everywhere();
}

}  // namespace scm2cpp::passes

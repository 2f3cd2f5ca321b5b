// Straightens the flow of control that inlining and contification leave behind.
//
//   goto k1('#f) ...  k1(t): if t then k2 else k3        goto k3
//   k1(a, b), where every jump passes x for b            k1(a), with x for b
//   goto k1(x), the only way to k1                       the two blocks as one
//   call f(x) -> k1;  k1(r): return r                    tail call f(x)
//
// A jump may go round a block only if the block's parameters are used nowhere but in it.

#include <algorithm>
#include <iterator>

#include "cps/analysis/census.hpp"
#include "cps/graph.hpp"
#include "cps/normalise.hpp"
#include "cps/substitution.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

class JumpThreader {
 public:
  JumpThreader(Program& program, const Census& census, Function& function)
      : program_(program), function_(function), is_skippable_(function.blocks.size()) {
    for (const Label label : function.labels()) {
      is_skippable_[label] = is_skippable(function[label], census);
    }
  }

  // Later blocks go first, so that a chain of empty blocks is crossed in one step.
  void run() {
    for (std::size_t index = function_.blocks.size(); index-- > 0;) {
      const Label label{std::uint32_t(index)};
      Block& block = function_[label];
      if (block.transfer.kind == TransferKind::jump) thread(label, block);
      if (block.transfer.is_call() && !block.transfer.is_tail_call())
        make_tail_call(block.transfer);
    }
  }

 private:
  static bool is_skippable(const Block& block, const Census& census) {
    const Vars& operands = block.transfer.operands;
    return block.instructions.empty() &&
           std::all_of(block.parameters.begin(), block.parameters.end(), [&](Var parameter) {
             return census.uses(parameter) ==
                    std::size_t(std::count(operands.begin(), operands.end(), parameter));
           });
  }

  void thread(Label label, Block& block) {
    const Label target = block.transfer.targets[0];
    if (!is_skippable_[target] || is_back_edge(label, target)) return;
    const Block& next = function_[target];
    Transfer transfer = next.transfer;
    for (Var& operand : transfer.operands) {
      const auto found = std::find(next.parameters.begin(), next.parameters.end(), operand);
      if (found != next.parameters.end()) {
        operand = block.transfer.operands[found - next.parameters.begin()];
      }
    }
    if (transfer.kind == TransferKind::branch) {
      const Var test = transfer.operands[0];
      if (program_[test].storage == Storage::constant) {
        transfer = Transfer::jump(transfer.targets[test == program_.boolean(false) ? 1 : 0]);
      } else if (test == next.transfer.operands[0] || !is_worth_branching_on(block, test)) {
        return;
      }
    } else if (transfer.kind != TransferKind::jump && transfer.kind != TransferKind::return_) {
      return;
    }
    block.transfer = std::move(transfer);
  }

  // A test that is branched on at once never becomes a value.
  static bool is_worth_branching_on(const Block& block, Var test) {
    return !block.instructions.empty() && block.instructions.back().result == test &&
           describe(block.instructions.back().op).is_test();
  }

  void make_tail_call(Transfer& call) {
    const Block& next = function_[call.targets[0]];
    if (next.instructions.empty() && next.transfer.kind == TransferKind::return_ &&
        next.transfer.operands == next.parameters) {
      call.targets.clear();
    }
  }

  Program& program_;
  Function& function_;
  IdMap<Label, bool> is_skippable_;
};

// The one value that jumps pass for a parameter, other than the parameter itself.
Var only_argument(const Function& function, const Labels& sources, Var parameter, std::size_t index,
                  const Substitution& substitution) {
  Var only = Var::none;
  for (const Label source : sources) {
    const Transfer& jump = function[source].transfer;
    if (jump.kind != TransferKind::jump) return Var::none;
    const Var argument = substitution(jump.operands[index]);
    if (argument == parameter || argument == only) continue;
    if (only != Var::none) return Var::none;
    only = argument;
  }
  return only;
}

bool remove_trivial_parameters(Function& function, const Predecessors& sources,
                               Substitution& substitution) {
  bool has_changed = false;
  for (const Label label : function.labels()) {
    Vars& parameters = function[label].parameters;
    for (std::size_t i = parameters.size(); i-- > 0;) {
      const Var only = only_argument(function, sources[label], parameters[i], i, substitution);
      if (only == Var::none) continue;
      substitution.replace(parameters[i], only);
      parameters.erase(parameters.begin() + i);
      for (const Label source : sources[label]) {
        Vars& arguments = function[source].transfer.operands;
        arguments.erase(arguments.begin() + i);
      }
      has_changed = true;
    }
  }
  return has_changed;
}

void merge_blocks(Function& function, const Predecessors& sources) {
  for (Block& block : function.blocks) {
    while (block.transfer.kind == TransferKind::jump &&
           sources[block.transfer.targets[0]].size() == 1) {
      Block next = std::exchange(function[block.transfer.targets[0]], {});
      std::move(next.instructions.begin(), next.instructions.end(),
                std::back_inserter(block.instructions));
      block.transfer = std::move(next.transfer);
    }
  }
}

void merge_everywhere(Program& program) {
  // Each repetition can find the invariants of one more level of nested loops.
  constexpr int max_repetitions = 4;
  Substitution substitution(program);
  for (const FunctionId id : program.live) {
    Function& function = program[id];
    const Predecessors sources = predecessors(function);
    for (int i = 0; i < max_repetitions; ++i) {
      if (!remove_trivial_parameters(function, sources, substitution)) break;
    }
    merge_blocks(function, sources);
    normalise(program, function);
  }
  substitution.apply_everywhere();
}

}  // namespace

void tidy(Program& program) {
  merge_everywhere(program);
  const Census census(program);
  for (const FunctionId id : program.live) {
    JumpThreader(program, census, program[id]).run();
    normalise(program, program[id]);
  }
  merge_everywhere(program);
}

}  // namespace scm2cpp::passes

// Tests for a recursive function's base cases before calling it, since in a tree of calls most are
// at the leaves.
//
//   (+ (fib (- n 1)) ...)          (+ (let ((m (- n 1))) (if (< m 2) m (fib m))) ...)
//
// What is copied is the start of the function, as far as it has no effect but to raise. Where that
// does not reach a return, the copy makes the call after all, and the callee starts again.

#include <algorithm>

#include "cps/analysis/size.hpp"
#include "cps/copier.hpp"
#include "cps/graph.hpp"
#include "cps/normalise.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

constexpr std::size_t max_base_case_size = 6;
constexpr std::size_t max_recursive_size = 120;

bool is_repeatable(const Instruction& instruction) {
  const Behaviour behaviour = describe(instruction.op).behaviour;
  return behaviour != Behaviour::write && behaviour != Behaviour::effect &&
         behaviour != Behaviour::make;
}

// The blocks on a short, repeatable path from the entry to a return.
IdMap<Label, bool> base_case_blocks(const Function& function) {
  IdMap<Label, bool> is_reached(function.blocks.size());
  IdMap<Label, bool> is_cheap(function.blocks.size());
  is_reached[Label::entry] = true;
  std::size_t size = 0;
  for (const Label label : function.labels()) {
    const Block& block = function[label];
    const TransferKind kind = block.transfer.kind;
    if (!is_reached[label] || size + block.instructions.size() > max_base_case_size ||
        (kind != TransferKind::return_ && kind != TransferKind::jump &&
         kind != TransferKind::branch) ||
        !std::all_of(block.instructions.begin(), block.instructions.end(), is_repeatable)) {
      continue;
    }
    const auto& targets = block.transfer.targets;
    if (kind == TransferKind::jump && is_back_edge(label, targets[0])) continue;
    is_cheap[label] = true;
    size += block.instructions.size();
    for (const Label target : targets) is_reached[target] = true;
  }
  for (std::size_t index = function.blocks.size(); index-- > 0;) {
    const auto& targets = function.blocks[index].transfer.targets;
    if (targets.empty()) continue;
    is_cheap[Label(index)] &=
        std::any_of(targets.begin(), targets.end(), [&](Label target) { return is_cheap[target]; });
  }
  return is_cheap;
}

// A function that does what the original does, by handling the base cases and calling it otherwise.
std::optional<Function> base_cases_of(Program& program, const Function& function) {
  const IdMap<Label, bool> is_kept = base_case_blocks(function);
  if (!is_kept[Label::entry]) return std::nullopt;
  Function start = function;
  Transfer call{TransferKind::known_call, {function.self}};
  call.operands.insert(call.operands.end(), function.parameters.begin(), function.parameters.end());
  const Label general_case = start.add_block({{}, {}, std::move(call)});
  for (const Label label : function.labels()) {
    if (is_kept[label]) continue;
    start[label].instructions.clear();
    start[label].transfer = Transfer::jump(general_case);
  }
  normalise(program, start);
  return start;
}

}  // namespace

void inline_base_cases(Program& program) {
  for (const FunctionId id : std::vector(program.live)) {
    Function& function = program[id];
    Labels callers;
    for (const Label label : function.labels()) {
      const Transfer& call = function[label].transfer;
      if (call.kind == TransferKind::known_call && call.operands[0] == function.self) {
        callers.push_back(label);
      }
    }
    // With one recursive call that is in no loop, the base case is reached only once, so nothing
    // would be gained.
    if (callers.empty() || (callers.size() == 1 && !has_loop(function))) continue;
    if (size_of(program, function) > max_recursive_size) continue;
    const std::optional<Function> start = base_cases_of(program, function);
    if (!start) continue;
    for (const Label caller : callers) inline_call(program, function, caller, *start);
  }
}

}  // namespace scm2cpp::passes

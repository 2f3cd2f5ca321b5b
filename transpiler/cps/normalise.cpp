#include "cps/normalise.hpp"

#include <algorithm>
#include <utility>

#include "cps/graph.hpp"
#include "cps/prefetching_walk.hpp"

namespace scm2cpp::cps {
namespace {

// True if the blocks are in normal form already, as they are after most passes.
bool is_in_order(const Function& function) {
  std::vector<std::uint32_t> arrivals(function.blocks.size());
  std::vector<bool> is_exclusive(function.blocks.size());
  for (const Label label : function.labels()) {
    if (label != Label::entry && arrivals[index_of(label)] == 0) return false;
    const Transfer& transfer = function[label].transfer;
    for (const Label target : transfer.targets) {
      const std::size_t index = index_of(target);
      if (transfer.kind != TransferKind::jump) is_exclusive[index] = true;
      if (++arrivals[index] > 1 && is_exclusive[index]) return false;
      if (is_back_edge(label, target)) return false;
    }
  }
  return true;
}

void sort_blocks(Function& function) {
  const std::vector<std::size_t> order = reverse_postorder(flow_graph(function));
  std::vector<Label> new_label(function.blocks.size());
  std::vector<Block> sorted;
  sorted.reserve(order.size());
  for (const std::size_t old : order) {
    new_label[old] = Label(sorted.size());
    sorted.push_back(std::move(function.blocks[old]));
  }
  for (Block& block : sorted) {
    for (Label& target : block.transfer.targets) target = new_label[index_of(target)];
  }
  function.blocks = std::move(sorted);
}

// Gives a branch, switch or call a block of its own wherever it shares a target.
bool split_edges(Program& program, Function& function) {
  std::vector<std::uint32_t> arrivals(function.blocks.size());
  for (const Block& block : function.blocks) {
    for (const Label target : block.transfer.targets) ++arrivals[index_of(target)];
  }
  for (const Label label : function.labels()) {
    if (function[label].transfer.kind == TransferKind::jump) continue;
    for (std::size_t i = 0; i < function[label].transfer.targets.size(); ++i) {
      const Label target = function[label].transfer.targets[i];
      if (arrivals[index_of(target)] == 1) continue;
      Vars passed = function[target].parameters;
      for (Var& var : passed) var = program.add_copy(var);
      const Label edge = function.add_block({passed, {}, Transfer::jump(target, passed)});
      function[label].transfer.targets[i] = edge;
    }
  }
  return function.blocks.size() != arrivals.size();
}

SmallVector<std::size_t> functions_used_by(const Program& program, const Function& function) {
  SmallVector<std::size_t> used;
  const auto note = [&](FunctionId id) {
    if (id != FunctionId::none) used.push_back(index_of(id));
  };
  for_each_operand(function, [&](Var operand) { note(program.function_of(operand)); });
  for (const Block& block : function.blocks) {
    note(block.transfer.callee);
    for (const Instruction& instruction : block.instructions) {
      if (instruction.op != Op::make_closures) continue;
      for (const Var closure : instruction.bound) note(program.function_of(closure));
    }
  }
  return used;
}

bool binds_functions(const Function& function) {
  return std::any_of(function.blocks.begin(), function.blocks.end(), [](const Block& block) {
    return std::any_of(block.instructions.begin(), block.instructions.end(),
                       [](const Instruction& instruction) { return instruction.op == Op::fix; });
  });
}

// Removes from each `fix` the functions that are dead, and those that have become static.
void unbind_dead_functions(const Program& program, Function& function,
                           const IdMap<FunctionId, bool>& is_live) {
  for (Block& block : function.blocks) {
    for (Instruction& instruction : block.instructions) {
      erase_if(instruction.bound, [&](Var bound) {
        return !is_live[program.function_of(bound)] || !program.is_local(bound);
      });
    }
    erase_if(block.instructions, [](const Instruction& instruction) {
      return instruction.op == Op::fix && instruction.bound.empty();
    });
  }
}

}  // namespace

void normalise(Program& program, Function& function) {
  if (!is_in_order(function)) {
    sort_blocks(function);
    if (split_edges(program, function)) sort_blocks(function);
  }
  for (Block& block : function.blocks) {
    erase_if(block.instructions,
             [](const Instruction& instruction) { return instruction.op == Op::nothing; });
  }
}

void normalise(Program& program) {
  Graph uses(program.function_count());
  IdMap<FunctionId, bool> is_normal(program.function_count());
  std::vector<FunctionId> binders;
  const auto visit = [&](Function& function) {
    if (function.blocks.empty() || std::exchange(is_normal[function.id], true)) return;
    normalise(program, function);
    if (binds_functions(function)) binders.push_back(function.id);
    uses[index_of(function.id)] = functions_used_by(program, function);
  };
  for_each_live_function(program, visit);

  // This search also finds the functions that the last pass made.
  IdMap<FunctionId, bool> is_live(program.function_count());
  uses[0] = {index_of(program.main)};
  for (std::vector<FunctionId> pending{program.main}; !pending.empty();) {
    const FunctionId id = pending.back();
    pending.pop_back();
    if (std::exchange(is_live[id], true)) continue;
    if (!is_normal[id]) visit(program[id]);
    for (const std::size_t used : uses[index_of(id)]) pending.push_back(FunctionId(used));
  }

  for (const FunctionId id : program.live) {
    if (!is_live[id]) program[id].blocks = {};
  }
  program.live.clear();
  for (const std::size_t node : reverse_postorder(uses)) {
    if (node != 0) program.live.push_back(FunctionId(node));
  }

  for (const FunctionId id : binders) unbind_dead_functions(program, program[id], is_live);
}

}  // namespace scm2cpp::cps

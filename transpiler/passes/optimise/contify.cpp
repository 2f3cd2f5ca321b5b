// Turns functions into blocks, and their calls into jumps: this is what makes loops `goto`.
//
//   fix (loop)                                goto k1('0)
//   call known loop('0) -> k2                k1(i):
//   function loop(i)                          ... goto k1(j)
//     ... tail call known loop(j)             ... goto k2(i)
//     ... return i
//
// A local function that always returns to the same place needs no frame of its own. Such functions
// are found as Fluet and Weeks do in "Contification Using Dominators": in the graph where a
// function leads to those it tail-calls, and a return point to the function whose call returns
// there, a function always returns wherever its highest dominator does.

#include <map>
#include <utility>

#include "cps/analysis/census.hpp"
#include "cps/copier.hpp"
#include "cps/graph.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

bool is_known_call_to(const Transfer& transfer, const Function& function) {
  return transfer.kind == TransferKind::known_call && transfer.operands[0] == function.self;
}

void replace_by_jump(Transfer& call, Label target) {
  call = Transfer::jump(target, {call.operands.begin() + 1, call.operands.end()});
}

// Turns a function's tail calls of itself into jumps, which is right whoever else calls it.
void close_self_tail_calls(Program& program, Function& function) {
  std::optional<Label> header;
  for (const Label label : function.labels()) {
    const Transfer& transfer = function[label].transfer;
    if (!transfer.is_tail_call() || !is_known_call_to(transfer, function)) continue;
    if (!header) header = function.add_block();
    replace_by_jump(function[label].transfer, *header);
  }
  if (!header) return;
  std::swap(function[*header], function[Label::entry]);
  function[*header].parameters = function.parameters;
  for (Var& parameter : function.parameters) parameter = program.add_copy(parameter);
  function[Label::entry].transfer = Transfer::jump(*header, function.parameters);
}

class Contifier {
 public:
  explicit Contifier(Program& program) : program_(program), graph_(program.function_count()) {}

  void run() {
    build_graph();
    dominators_ = immediate_dominators(graph_);
    ancestors_.resize(graph_.size());
    for (const std::size_t node : reverse_postorder(graph_)) {
      ancestors_[node] = dominators_[node] == 0 ? node : ancestors_[dominators_[node]];
    }
    // A function comes after the one through which it was first reached, so its host is known.
    for (const FunctionId id : program_.live) {
      if (is_contified(id)) move_into_host(program_[id]);
    }
    for (const FunctionId id : program_.live) {
      for (Block& block : program_[id].blocks) {
        if (block.transfer.kind != TransferKind::known_call) continue;
        const FunctionId callee = program_.function_of(block.transfer.operands[0]);
        if (is_contified(callee)) replace_by_jump(block.transfer, homes_[callee].label);
      }
    }
  }

 private:
  struct Place {
    FunctionId function = FunctionId::none;
    Label label = Label::entry;
  };

  // The nodes are the functions, by their ids, and after them the return points.
  void build_graph() {
    const Census census(program_);
    for (const FunctionId id : program_.live) {
      const Function& function = program_[id];
      if (census.escapes(function) || function.role != Role::lambda) {
        graph_[0].push_back(index_of(id));
      }
      std::map<std::pair<Label, std::size_t>, std::size_t> nodes;
      for (const Label label : function.labels()) {
        const Transfer& call = function[label].transfer;
        if (call.kind != TransferKind::known_call) continue;
        const FunctionId callee = program_.function_of(call.operands[0]);
        if (first_calls_[callee].function == FunctionId::none) first_calls_[callee] = {id, label};
        std::size_t source = index_of(id);
        if (!call.is_tail_call()) {
          const auto [entry, is_new] =
              nodes.emplace(destination(function, call.targets[0], census), graph_.size());
          if (is_new) add_return_point({id, call.targets[0]});
          source = entry->second;
        }
        graph_[source].push_back(index_of(callee));
      }
    }
  }

  void add_return_point(Place point) {
    graph_[0].push_back(graph_.size());
    graph_.emplace_back();
    return_points_.push_back(point);
  }

  // Calls return to the same place if their blocks only pass the result on to one join, or drop it
  // on the way there.
  static std::pair<Label, std::size_t> destination(const Function& function, Label label,
                                                   const Census& census) {
    const Block& block = function[label];
    const Transfer& next = block.transfer;
    const bool forwards = block.instructions.empty() && next.kind == TransferKind::jump &&
                          (next.operands.empty() || next.operands == block.parameters) &&
                          census.uses(block.parameters[0]) == next.operands.size();
    return forwards ? std::pair(next.targets[0], next.operands.size()) : std::pair(label, SIZE_MAX);
  }

  [[nodiscard]] bool is_contified(FunctionId id) const { return dominators_[index_of(id)] != 0; }

  // Where the code of a function returns to: a block of the host, or the host's own caller.
  struct Exit {
    FunctionId host;
    std::optional<Label> continuation;
  };

  [[nodiscard]] Exit exit_of(FunctionId id) const {
    const std::size_t ancestor = ancestors_[index_of(id)];
    if (ancestor < program_.function_count()) return {FunctionId(ancestor), std::nullopt};
    const Place point = current_place(return_points_[ancestor - program_.function_count()]);
    return {point.function, point.label};
  }

  [[nodiscard]] Place current_place(Place original) const {
    const Place home = homes_[original.function];
    if (home.function == FunctionId::none) return original;
    return {home.function, Label(index_of(home.label) + index_of(original.label))};
  }

  // Backtraces show a contified function as called from the first call of it.
  void move_into_host(Function& function) {
    const Exit exit = exit_of(function.id);
    const Place call = current_place(first_calls_[function.id]);
    const SiteId site = program_[call.function][call.label].transfer.site;
    homes_[function.id] = {exit.host,
                           append_blocks(program_, program_[exit.host], take_blocks(function), site,
                                         exit.continuation)};
  }

  Program& program_;
  Graph graph_;
  std::vector<Place> return_points_;
  std::vector<std::size_t> dominators_;
  std::vector<std::size_t> ancestors_;
  IdMap<FunctionId, Place> first_calls_;
  IdMap<FunctionId, Place> homes_;  // Where each contified function's blocks went.
};

}  // namespace

void contify(Program& program) {
  for (const FunctionId id : program.live) close_self_tail_calls(program, program[id]);
  Contifier(program).run();
}

}  // namespace scm2cpp::passes

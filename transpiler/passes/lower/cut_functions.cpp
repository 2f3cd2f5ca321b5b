// Cuts a huge function into several, since a C++ compiler's time grows much faster than the size of
// a function. This is contification in reverse: a block becomes a local function, with the blocks
// that it dominates, and the jumps to it become tail calls.
//
//   goto k1(x)                                fix (rest);  tail call known rest(x)
//  k1(y): ...                                function rest(y) ...
//
// Where control would jump from one piece into the middle of another, that is cut too.

#include <map>
#include <utility>

#include "cps/analysis/size.hpp"
#include "cps/graph.hpp"
#include "cps/normalise.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

// Only a jump can become a tail call, so this moves all code into short blocks that are entered by
// jumps. Any of them can then start a piece.
void prepare_blocks(Program& program, Function& function, std::size_t longest) {
  for (const Label label : function.labels()) {
    std::vector<Instruction> instructions = std::exchange(function[label].instructions, {});
    Transfer transfer = std::move(function[label].transfer);
    Label last = label;
    const auto start_block = [&] {
      const Label next = function.add_block();
      function[std::exchange(last, next)].transfer = Transfer::jump(next);
    };
    start_block();
    for (Instruction& instruction : instructions) {
      if (function[last].instructions.size() >= longest) start_block();
      function[last].instructions.push_back(std::move(instruction));
    }
    function[last].transfer = std::move(transfer);
  }
  normalise(program, function);
}

class FunctionCutter {
 public:
  FunctionCutter(const CutSizes& limits, Program& program, Function& function)
      : limits_(limits),
        program_(program),
        function_(function),
        sources_(predecessors(function)),
        dominators_(immediate_dominators(flow_graph(function))) {}

  void run() {
    choose_by_size();
    while (assign_blocks_to_pieces()) {
    }
    move_blocks();
  }

 private:
  [[nodiscard]] Label dominator(Label label) const { return Label(dominators_[index_of(label)]); }

  void choose_by_size() {
    IdMap<Label, std::size_t> sizes(function_.blocks.size());
    for (std::size_t index = function_.blocks.size(); --index > 0;) {
      const Label label{std::uint32_t(index)};
      const std::size_t size = sizes[label] + size_of(function_[label]);
      // The cases of a huge switch are each small, but not together.
      const std::size_t siblings = sizes[dominator(dominator(label))];
      const bool is_due = size > limits_.piece ||
                          (size >= limits_.smallest_piece && siblings > limits_.largest_function);
      is_start_[label] =
          is_due && function_[sources_[label].front()].transfer.kind == TransferKind::jump;
      if (!is_start_[label]) sizes[dominator(label)] += size;
    }
  }

  // Gives each block the piece of its dominator, and starts a piece at any block that another piece
  // jumps to. True if it must be run again.
  bool assign_blocks_to_pieces() {
    bool has_changed = false;
    for (const Label label : function_.labels()) {
      for (const Label source : sources_[label]) {
        if (is_start_[label] || starts_[source] == starts_[dominator(label)]) continue;
        if (!is_back_edge(source, label) || is_assigned_) has_changed = is_start_[label] = true;
      }
      const Label start = is_start_[label] ? label : starts_[dominator(label)];
      has_changed |= std::exchange(starts_[label], start) != start;
    }
    return has_changed || !std::exchange(is_assigned_, true);
  }

  void move_blocks() {
    std::vector<Block> blocks = std::exchange(function_.blocks, {});
    IdMap<Label, Function*> pieces(blocks.size(), &function_);
    std::map<Label, Vars> bound_in;
    for (const Label label : IdRange<Label>{blocks.size()}) {
      if (!is_start_[label]) continue;
      pieces[label] = &add_piece(std::exchange(blocks[index_of(label)].parameters, {}));
      bound_in[dominator(label)].push_back(pieces[label]->self);
    }
    for (auto& [label, bound] : bound_in) {
      blocks[index_of(label)].instructions.push_back({.op = Op::fix, .bound = std::move(bound)});
    }
    IdMap<Label, Label> new_labels(blocks.size());
    for (const Label label : IdRange<Label>{blocks.size()}) {
      new_labels[label] = pieces[starts_[label]]->add_block();
    }
    for (const Label label : IdRange<Label>{blocks.size()}) {
      Transfer& transfer = blocks[index_of(label)].transfer;
      if (transfer.kind == TransferKind::jump && is_start_[transfer.targets[0]]) {
        transfer.operands.insert(transfer.operands.begin(), pieces[transfer.targets[0]]->self);
        transfer = {TransferKind::known_call, transfer.operands};
      }
      for (Label& target : transfer.targets) target = new_labels[target];
      (*pieces[starts_[label]])[new_labels[label]] = std::move(blocks[index_of(label)]);
    }
  }

  Function& add_piece(Vars parameters) {
    Function& piece = program_.add_function(program_.add_variable("continued"), function_.origin);
    piece.blocks.clear();
    piece.arity = {parameters.size(), false};
    piece.parameters = std::move(parameters);
    return piece;
  }

  const CutSizes& limits_;
  Program& program_;
  Function& function_;
  const Predecessors sources_;
  const std::vector<std::size_t> dominators_;
  IdMap<Label, bool> is_start_;
  IdMap<Label, Label> starts_;  // Of the piece that each block is in.
  bool is_assigned_ = false;
};

}  // namespace

void cut_functions(Program& program) { cut_functions_to({}, program); }

void cut_functions_to(const CutSizes& sizes, Program& program) {
  for (const FunctionId id : program.live) {
    Function& function = program[id];
    if (own_size(function) <= sizes.largest_function) continue;
    prepare_blocks(program, function, sizes.piece / 2);
    FunctionCutter(sizes, program, function).run();
  }
}

}  // namespace scm2cpp::passes

// Decides where the collector may run, and which functions need no frame and no entry check.
//
// Allocation does not collect, so there must be a poll wherever it could otherwise go on for ever:
//
// - on entry to a function that allocates in line, and again before it has taken more than its
//   share of the nursery's reserve (see scm2cpp/heap.hpp);
// - on each turn of a loop that allocates at all;
// - on the way back up a recursion that makes objects of any size, as (* n (factorial (- n 1)))
//   does, where no function is entered;
// - before a primitive that may want a large part of the heap at once.
//
// A function with no poll that calls only such functions, and not itself, is simple.

#include <algorithm>
#include <utility>

#include "cps/analysis/allocation.hpp"
#include "cps/graph.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

// The least bytes that each element takes, if the first operand is the length of a new sequence.
std::uint32_t element_size(const Instruction& instruction) {
  if (!instruction.calls(Flag::makes_sequence)) return 0;
  const Type made = Type::of(instruction.primitive->signature.result);
  if (const ElementType* element = element_type_of(made.kinds())) return element->size;
  return made.is(Kinds::string) ? 1 : sizeof(Value);
}

class PollPlacer {
 public:
  explicit PollPlacer(Program& program) : program_(program) {}

  // Callees come before their callers, except round a cycle. There the caller assumes that the
  // callee has an entry check, and `has_caller` later makes sure that it gets one.
  void run() {
    for (auto id = program_.live.rbegin(); id != program_.live.rend(); ++id) {
      Function& function = program_[*id];
      poll_before_large_objects(function);
      poll_in_loops(function);
      poll_before_reserve_runs_out(function);
      poll_on_the_way_up(function);
      summarise(function);
    }
  }

 private:
  struct Summary {
    std::size_t depth = SIZE_MAX;  // Of the calls that it can nest, if there is a limit.
    bool allocates = true;
    bool has_caller = false;
  };

  static Instruction poll(const Function& function, Program& program) {
    return {.op = Op::poll,
            .site = program.add_site({program[function.origin].span, function.origin})};
  }

  void poll_before_large_objects(Function& function) const {
    for (Block& block : function.blocks) {
      for (Instruction& instruction : std::exchange(block.instructions, {})) {
        const std::uint32_t size = element_size(instruction);
        const Range small{0, std::int64_t(large_object_words)};
        if (size != 0 && !program_[instruction.operands[0]].type.is_integer_in(small)) {
          block.instructions.push_back(
              {Op::make_room, Var::none, {instruction.operands[0]}, instruction.site, size});
        }
        block.instructions.push_back(std::move(instruction));
      }
    }
  }

  // A simple function has no entry check, so what it allocates counts against its caller.
  [[nodiscard]] bool calls_simple_allocator(const Transfer& transfer) const {
    return transfer.is_call() && program_[transfer.callee].is_simple &&
           summaries_[transfer.callee].allocates;
  }

  [[nodiscard]] bool allocates(const Block& block) const {
    return calls_simple_allocator(block.transfer) ||
           std::any_of(block.instructions.begin(), block.instructions.end(),
                       [](const Instruction& instruction) {
                         return words_made(instruction) != 0 || allocates_with_check(instruction);
                       });
  }

  // One poll at the header serves several back edges with less code.
  void poll_in_loops(Function& function) {
    if (!has_loop(function)) return;
    const Predecessors sources = predecessors(function);
    IdMap<Label, bool> is_allocating(function.blocks.size());
    for (const Label label : function.labels()) is_allocating[label] = allocates(function[label]);
    for (const Label header : function.labels()) {
      Labels latches = sources[header];
      erase_if(latches, [&](Label latch) {
        if (!is_back_edge(latch, header)) return true;
        const Labels body = loop_body(sources, latch, header);
        return std::none_of(body.begin(), body.end(),
                            [&](Label label) { return is_allocating[label]; });
      });
      if (latches.size() == 1) {
        function[latches[0]].instructions.push_back(poll(function, program_));
      } else if (!latches.empty()) {
        std::vector<Instruction>& start = function[header].instructions;
        start.insert(start.begin(), poll(function, program_));
      }
    }
  }

  void poll_before_reserve_runs_out(Function& function) {
    // The most words taken since the last poll, or since entry where the second is set.
    IdMap<Label, std::pair<std::size_t, bool>> on_entry(function.blocks.size());
    on_entry[Label::entry].second = true;
    for (const Label label : function.labels()) {
      Block& block = function[label];
      auto [words, is_unpolled] = on_entry[label];
      for (Instruction& instruction : std::exchange(block.instructions, {})) {
        const std::size_t more = unchecked_words(instruction);
        const bool overflows = words + more > unchecked_words_per_activation;
        if (overflows) block.instructions.push_back(poll(function, program_));
        if (overflows || instruction.op == Op::poll) words = 0, is_unpolled = false;
        words += more;
        function.polls_on_entry |= (is_unpolled && more != 0) || instruction.op == Op::capture;
        block.instructions.push_back(std::move(instruction));
      }
      for (const Label target : block.transfer.targets) {
        on_entry[target] = {std::max(on_entry[target].first, words),
                            on_entry[target].second || is_unpolled};
      }
    }
  }

  // Boxing a flonum does not count: it takes two words, and the trampoline polls often enough to
  // cover that.
  static bool may_make_large_object(const Instruction& instruction) {
    return describe(instruction.op).behaviour != Behaviour::boxing &&
           allocates_with_check(instruction);
  }

  void poll_on_the_way_up(Function& function) {
    enum class Progress : std::uint8_t { going_down, coming_up, allocated };
    IdMap<Label, Progress> on_entry(function.blocks.size());
    for (const Label label : function.labels()) {
      Progress progress = on_entry[label];
      Block& block = function[label];
      const bool makes_large_object =
          calls_simple_allocator(block.transfer) ||
          std::any_of(block.instructions.begin(), block.instructions.end(), may_make_large_object);
      if (progress == Progress::coming_up && makes_large_object) progress = Progress::allocated;
      const Transfer& transfer = block.transfer;
      const bool leaves = transfer.kind == TransferKind::return_ || transfer.is_tail_call();
      const bool may_recurse = transfer.is_call() && summaries_[transfer.callee].depth == SIZE_MAX;
      // An unknown callee may be simple, and check nothing.
      if (progress == Progress::allocated &&
          (transfer.kind == TransferKind::call || (leaves && !may_recurse))) {
        block.instructions.push_back(poll(function, program_));
      }
      if (may_recurse) progress = Progress::coming_up;
      for (const Label target : transfer.targets)
        on_entry[target] = std::max(on_entry[target], progress);
    }
  }

  void summarise(Function& function) {
    Summary summary{0, false};
    bool is_simple =
        function.role != Role::top_level && !function.is_dispatcher() && !function.polls_on_entry;
    for (const Block& block : function.blocks) {
      summary.allocates |= allocates(block);
      for (const Instruction& instruction : block.instructions) {
        is_simple &= instruction.op != Op::poll && instruction.op != Op::make_room;
      }
      if (!block.transfer.is_call()) continue;
      is_simple &= program_[block.transfer.callee].is_simple;
      summaries_[block.transfer.callee].has_caller = true;
      const std::size_t depth = std::as_const(summaries_)[block.transfer.callee].depth;
      summary.depth = std::max(summary.depth, depth == SIZE_MAX ? depth : depth + 1);
    }
    // A loop that makes an unknown call counts on the callee's entry check.
    const bool must_check = summaries_[function.id].has_caller ||
                            (function.escapes && (summary.allocates || function.arity.takes_more));
    function.is_simple = is_simple && !must_check && summary.depth < max_simple_depth;
    summaries_[function.id] = summary;
  }

  Program& program_;
  IdMap<FunctionId, Summary> summaries_;
};

}  // namespace

void place_polls(Program& program) { PollPlacer(program).run(); }

}  // namespace scm2cpp::passes

// Replaces known calls by copies of their functions.
//
//   call known point-x(p) -> k1          check_record(p, point);  t = field_ref(p);  goto k1(t)
//
// A function is inlined if it is small, or called from one place only, or calls a parameter for
// which this call passes a known function: that is how `map` and its kin are specialised. Callees
// are finished before their callers, so a chain of small functions collapses in one pass. A budget
// for each caller keeps the C++ compiler's time in proportion to the program.

#include <algorithm>

#include "cps/analysis/census.hpp"
#include "cps/analysis/size.hpp"
#include "cps/copier.hpp"
#include "cps/graph.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

// Sizes are as size_of gives them.
constexpr std::size_t no_larger_than_a_call = 5;
constexpr std::size_t small_size = 14;
constexpr std::size_t small_size_in_loop = 36;
constexpr std::size_t specialised_size = 120;
constexpr std::size_t moved_size = 200;
constexpr std::size_t largest_caller = 700;
// What all the copies of one function may add to the program, if its calls are not in loops.
constexpr std::size_t growth_per_function = 160;
constexpr std::size_t loop_bonus = 3;

struct Candidate {
  // False of a function that only fails, and of one that has not been finished yet.
  bool returns = false;
  bool is_recursive = false;
  std::size_t size = 0;
  std::vector<bool> calls_parameter;
};

class Inliner {
 public:
  explicit Inliner(Program& program) : program_(program), census_(program) {}

  void run() {
    const std::vector<FunctionId> order(program_.live.rbegin(), program_.live.rend());
    for (const FunctionId id : order) {
      inline_into(program_[id]);
      candidates_[id] = assess(program_[id]);
    }
  }

 private:
  void inline_into(Function& host) {
    const std::vector<bool> is_in_loop = blocks_in_loops(host);
    std::size_t host_size = own_size(host);
    for (const Label label : host.labels()) {
      const Transfer& call = host[label].transfer;
      if (call.kind != TransferKind::known_call) continue;
      Function& callee = program_[program_.function_of(call.operands[0])];
      const Candidate& candidate = candidates_[callee.id];
      if (!candidate.returns || candidate.is_recursive || callee.role == Role::top_level) continue;
      const std::size_t limit = host_size > largest_caller
                                    ? no_larger_than_a_call
                                    : size_limit(host, call, callee, is_in_loop[index_of(label)]);
      if (candidate.size > limit) continue;
      host_size += candidate.size;
      if (census_.uses(callee.self) == 1) {
        inline_only_call(program_, host, label, callee);
      } else {
        inline_call(program_, host, label, callee);
      }
    }
  }

  [[nodiscard]] std::size_t size_limit(const Function& host, const Transfer& call,
                                       const Function& callee, bool is_in_loop) const {
    const bool runs_once = host.role == Role::top_level && !is_in_loop;
    if (census_.uses(callee.self) == 1 && (!runs_once || callee.role == Role::lambda)) {
      return moved_size;
    }
    const std::vector<bool>& is_called = candidates_[callee.id].calls_parameter;
    for (std::size_t i = 0; i < is_called.size(); ++i) {
      if (!is_called[i] || program_.function_of(call.operands[i + 1]) == FunctionId::none) continue;
      return runs_once && !is_fresh_lambda(call.operands[i + 1]) ? small_size : specialised_size;
    }
    if (runs_once) return no_larger_than_a_call;
    const std::size_t share =
        growth_per_function / std::max<std::size_t>(1, census_.calls(callee.self));
    return is_in_loop ? std::min(small_size_in_loop, no_larger_than_a_call + loop_bonus * share)
                      : std::min(small_size, no_larger_than_a_call + share);
  }

  [[nodiscard]] bool is_fresh_lambda(Var procedure) const {
    return program_[program_.function_of(procedure)].role == Role::lambda;
  }

  [[nodiscard]] Candidate assess(const Function& function) const {
    Candidate candidate{false, false, size_of(program_, function),
                        std::vector<bool>(function.parameters.size())};
    for (const Block& block : function.blocks) {
      candidate.returns |=
          block.transfer.kind == TransferKind::return_ || block.transfer.is_tail_call();
    }
    if (candidate.size <= moved_size) scan(function, function, candidate);
    return candidate;
  }

  void scan(const Function& function, const Function& part, Candidate& candidate) const {
    for_each_operand(part, [&](Var var) { candidate.is_recursive |= var == function.self; });
    for (const Block& block : part.blocks) {
      for (const Instruction& instruction : block.instructions) {
        for (const Var bound : instruction.bound) {
          scan(function, program_[program_.function_of(bound)], candidate);
        }
      }
      if (block.transfer.kind != TransferKind::call) continue;
      for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        if (function.parameters[i] == block.transfer.operands[0])
          candidate.calls_parameter[i] = true;
      }
    }
  }

  Program& program_;
  const Census census_;
  IdMap<FunctionId, Candidate> candidates_;
};

}  // namespace

void inline_calls(Program& program) { Inliner(program).run(); }

}  // namespace scm2cpp::passes

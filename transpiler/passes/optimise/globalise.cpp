// Makes globals of the variables that a global procedure closes over, so that it needs no closure
// and calls of it are known.
//
//   (define next!                                   (define count 0)
//     (let ((count 0))                              (define (next!) (set! count ...))
//       (lambda () (set! count ...))))
//
// This is sound where the top level binds the variable at most once: outside any loop, and before
// any call that could return twice. The global would have kept the values alive anyway.

#include "cps/analysis/free_variables.hpp"
#include "cps/analysis/reentry.hpp"
#include "cps/graph.hpp"
#include "cps/substitution.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

class Globaliser {
 public:
  explicit Globaliser(Program& program) : program_(program), census_(program) {}

  void run() {
    const Vars procedures = global_closures();
    if (procedures.empty()) return;
    choose(procedures);
    Substitution substitution(program_);
    for (const FunctionId id : program_.live) {
      if (program_[id].role != Role::top_level) continue;
      for (Block& block : program_[id].blocks) rewrite(block, substitution);
    }
    substitution.apply_everywhere();
    for (const auto& [store, value] : stores_) store->operands[1] = value;
  }

 private:
  // Also notes which variables are bound once.
  Vars global_closures() {
    const Reentry reentry(program_);
    Vars procedures;
    for (const FunctionId id : program_.live) {
      const Function& piece = program_[id];
      if (piece.role != Role::top_level) continue;
      const std::vector<bool> is_in_loop = blocks_in_loops(piece);
      for (const Label label : piece.labels()) {
        const Block& block = piece[label];
        for_each_binding_in(block,
                            [&](Var var) { is_bound_once_[var] = !is_in_loop[index_of(label)]; });
        for (const Instruction& instruction : block.instructions) {
          if (instruction.op != Op::define_global) continue;
          const Var value = census_.only_value(instruction.operands[0]);
          if (program_.function_of(value) != FunctionId::none) procedures.push_back(value);
        }
        if (reentry.may_return_twice(block.transfer)) return procedures;
      }
    }
    return procedures;
  }

  void choose(Vars pending) {
    const IdMap<FunctionId, VarSet> free = free_variables(program_, census_);
    while (!pending.empty()) {
      const Var var = pending.back();
      pending.pop_back();
      if (!is_bound_once_[var] || std::exchange(is_chosen_[var], true)) continue;
      const FunctionId function = program_.function_of(var);
      if (function == FunctionId::none) continue;
      program_[function].role = Role::definition;
      pending.insert(pending.end(), free[function].begin(), free[function].end());
    }
  }

  void rewrite(Block& block, Substitution& substitution) {
    std::vector<std::pair<std::size_t, Var>> definitions;
    const auto define = [&](Var var) {
      if (!is_chosen_[var]) return;
      const Var global = program_.add_variable(program_[var].name, Storage::global);
      substitution.replace(var, global);
      definitions.emplace_back(block.instructions.size(), var);
      block.instructions.push_back({.op = Op::define_global, .operands = {global, var}});
    };
    std::vector<Instruction> instructions = std::exchange(block.instructions, {});
    for (const Var parameter : block.parameters) define(parameter);
    for (Instruction& instruction : instructions) {
      const Var result = instruction.result;
      if (instruction.op == Op::make_cell && is_chosen_[result]) {
        program_[result].storage = Storage::global_cell;
        block.instructions.push_back(
            {.op = Op::define_global, .operands = {result, instruction.operands[0]}});
      } else {
        block.instructions.push_back(std::move(instruction));
        define(result);
      }
    }
    for (const auto& [position, var] : definitions) {
      stores_.emplace_back(&block.instructions[position], var);
    }
  }

  Program& program_;
  const Census census_;
  IdMap<Var, bool> is_bound_once_;
  IdMap<Var, bool> is_chosen_;
  // The definitions of the new globals, which alone go on using the old variables.
  std::vector<std::pair<Instruction*, Var>> stores_;
};

}  // namespace

void globalise(Program& program) { Globaliser(program).run(); }

}  // namespace scm2cpp::passes

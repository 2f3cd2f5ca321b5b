// Turns a search of a short quoted list, whose result is only tested, into comparisons.
//
//   t = primitive memq(x, '(a b c))            t = is_among(x, 'a, 'b, 'c)
//   if t then k1 else k2                       if t then k1 else k2
//
// The elements must be immediate, so that every equivalence treats them alike. Nothing stops a
// program from changing a quoted list, so this is done only if the list has no other kind of use.

#include <optional>

#include "cps/analysis/census.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

constexpr std::size_t most_choices = 16;

std::optional<Vars> choices_in(Program& program, Var list) {
  if (program.constant_as<tree::Datum::Pair>(list) == nullptr) return std::nullopt;
  Vars choices;
  const tree::Datum* rest = program[list].datum;
  while (const auto* pair = std::get_if<tree::Datum::Pair>(&rest->form)) {
    if (choices.size() == most_choices || !Type::of(*pair->first).is_immediate())
      return std::nullopt;
    choices.push_back(program.constant(*pair->first));
    rest = pair->rest;
  }
  return Type::of(*rest).is(Kinds::null) ? std::optional(choices) : std::nullopt;
}

}  // namespace

void open_memberships(Program& program) {
  std::vector<Instruction*> searches;
  IdMap<Var, std::size_t> tests;
  for (const FunctionId id : program.live) {
    for (Block& block : program[id].blocks) {
      for (Instruction& instruction : block.instructions) {
        if (instruction.calls(Flag::tests_membership)) searches.push_back(&instruction);
        if (instruction.op == Op::is_kind && instruction.kinds == Kinds::false_) {
          ++tests[instruction.operands[0]];
        }
      }
      if (block.transfer.kind == TransferKind::branch) ++tests[block.transfer.operands[0]];
    }
  }
  if (searches.empty()) return;

  const Census census(program);
  IdMap<Var, std::size_t> tested_searches;
  for (const Instruction* search : searches) {
    if (tests[search->result] == census.uses(search->result))
      ++tested_searches[search->operands[1]];
  }
  for (Instruction* search : searches) {
    const Var list = search->operands[1];
    if (tested_searches[list] != census.uses(list)) continue;
    std::optional<Vars> operands = choices_in(program, list);
    if (!operands) continue;
    operands->insert(operands->begin(), search->operands[0]);
    program[search->result].type = Type(Kinds::boolean);
    *search = {Op::is_among, search->result, std::move(*operands), search->site};
  }
}

}  // namespace scm2cpp::passes

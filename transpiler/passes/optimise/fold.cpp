// Shrinking reductions: replaces what is taken out of a global or an object by what was put in.
//
//   define_global(size, '8) ... add(size, n)          add('8, n)
//   p = cons(a, b);  x = car_of(p)                    x is a
//   v = make_values(a, b);  call %apply-values(f, v)  call f(a, b)
//   l = cons(a, '());  call apply(f, l)               call f(a)
//
// A pair or record is looked into only if it is sealed: no use of it could change it, or hand it to
// something that might. What depends on the types of values is left to specialise.cpp.

#include <algorithm>

#include "cps/analysis/census.hpp"
#include "cps/instruction_builder.hpp"
#include "cps/substitution.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

constexpr std::size_t max_spread_arguments = 32;

// The objects that might be changed. The pairs of a list's spine are exposed together.
class Exposure {
 public:
  explicit Exposure(const Program& program) : is_exposed_(program.variable_count()) {
    for (const FunctionId id : program.live) {
      for (const Block& block : program[id].blocks) {
        for (const Instruction& instruction : block.instructions) note(instruction);
        std::span<const Var> operands(block.transfer.operands);
        if (program.is_call_of(block.transfer, PrimitiveId::apply)) {
          operands = operands.first(operands.size() - 1);
        }
        pending_.insert(pending_.end(), operands.begin(), operands.end());
      }
    }
    while (!pending_.empty()) {
      const Var var = pending_.back();
      pending_.pop_back();
      if (std::exchange(is_exposed_[var], true)) continue;
      if (const Var next = std::as_const(exposes_)[var]; next != Var::none)
        pending_.push_back(next);
    }
  }

  [[nodiscard]] bool is_sealed(Var var) const { return !is_exposed_[var]; }

 private:
  void note(const Instruction& instruction) {
    const Vars& operands = instruction.operands;
    switch (instruction.op) {
      case Op::car_of:
      case Op::field_ref:
      case Op::is_kind:
      case Op::check_kind:
      case Op::is_record:
      case Op::check_record:
      case Op::is_eq:
      case Op::apply_primitive: return;
      case Op::cdr_of: exposes_[instruction.result] = operands[0]; return;
      case Op::cons:
        exposes_[instruction.result] = operands[1];
        return pending_.push_back(operands[0]);
      default: pending_.insert(pending_.end(), operands.begin(), operands.end());
    }
  }

  IdMap<Var, bool> is_exposed_;
  IdMap<Var, Var> exposes_;
  Vars pending_;
};

class Folder {
 public:
  explicit Folder(Program& program)
      : program_(program), census_(program), exposure_(program), substitution_(program) {}

  // The top level goes first, so that the functions see the constants that it defines.
  void run() {
    std::vector<FunctionId> order = program_.live;
    std::stable_partition(order.begin(), order.end(),
                          [&](FunctionId id) { return program_[id].role == Role::top_level; });
    for (const FunctionId id : order) {
      for (Block& block : program_[id].blocks) fold_block(block);
    }
    substitution_.apply_everywhere();
  }

 private:
  void fold_block(Block& block) {
    for (Instruction& instruction : block.instructions) {
      substitution_.apply(instruction.operands);
      const Var result = reduce(instruction);
      if (result == Var::none) continue;
      if (instruction.result != Var::none) substitution_.replace(instruction.result, result);
      instruction = {};
    }
    substitution_.apply(block.transfer.operands);
    fold_transfer(block);
  }

  [[nodiscard]] const Instruction* made_by(Var var, Op op) const {
    const Instruction* definition = census_.definition(var);
    return definition != nullptr && definition->op == op ? definition : nullptr;
  }

  [[nodiscard]] Var part_of(Var object, Op maker, std::size_t index) const {
    const Instruction* definition = made_by(object, maker);
    if (definition == nullptr || index >= definition->operands.size()) return Var::none;
    if (maker != Op::make_values && !exposure_.is_sealed(object)) return Var::none;
    return substitution_(definition->operands[index]);
  }

  [[nodiscard]] std::optional<Vars> elements_of(Var list) const {
    Vars elements;
    for (; list != program_.empty_list(); list = part_of(list, Op::cons, 1)) {
      elements.push_back(part_of(list, Op::cons, 0));
      if (elements.back() == Var::none || elements.size() > max_spread_arguments) return {};
    }
    return elements;
  }

  // Returns what replaces the instruction's result, or none to keep the instruction. One that has
  // no result is removed by returning the void object.
  Var reduce(Instruction& instruction) {
    const Vars& operands = instruction.operands;
    switch (instruction.op) {
      case Op::define_global: return reduce_definition(operands[0], operands[1]);
      case Op::cell_ref: return contents_[operands[0]];
      case Op::car_of: return part_of(operands[0], Op::cons, 0);
      case Op::cdr_of: return part_of(operands[0], Op::cons, 1);
      case Op::field_ref: return part_of(operands[0], Op::make_record, 1 + instruction.number);
      case Op::value_ref: return part_of(operands[0], Op::make_values, instruction.number);
      case Op::check_values: {
        const Instruction* values = made_by(operands[0], Op::make_values);
        const bool fits = values != nullptr && values->operands.size() == instruction.number;
        return fits ? program_.void_value() : Var::none;
      }
      case Op::is_kind: return reduce_kind_test(instruction);
      case Op::is_eq:
      case Op::is_eqv:
      case Op::is_equal: return reduce_equivalence(operands[0], operands[1]);
      case Op::apply_primitive:
        if (auto arguments = elements_of(operands[0])) {
          instruction.op = Op::primitive;
          instruction.operands = std::move(*arguments);
        }
        return Var::none;
      default: return Var::none;
    }
  }

  // Replaces a global by the constant that it is defined as. A use that might run before the
  // definition still fails, because its check reads a separate flag.
  Var reduce_definition(Var global, Var value) {
    if (census_.only_value(global) == Var::none || program_.is_local(value)) return Var::none;
    if (program_[global].storage == Storage::global_cell) {
      contents_[global] = value;
      return Var::none;
    }
    substitution_.replace(global, value);
    return program_.void_value();
  }

  // Deciding these here lets a whole list of optional arguments fold in one go.
  Var reduce_kind_test(const Instruction& test) {
    const Var operand = test.operands[0];
    const Type type =
        made_by(operand, Op::cons) != nullptr ? Type(Kinds::pair) : program_[operand].type;
    if (type.is(test.kinds)) return program_.boolean(true);
    return type.is(~test.kinds) ? program_.boolean(false) : Var::none;
  }

  Var reduce_equivalence(Var left, Var right) {
    if (left == right) return program_.boolean(true);
    const auto is_atom = [&](Var var) {
      return program_[var].storage == Storage::constant && program_[var].type.is_immediate();
    };
    return is_atom(left) && is_atom(right) ? program_.boolean(false) : Var::none;
  }

  void fold_transfer(Block& block) {
    Transfer& transfer = block.transfer;
    if (transfer.kind == TransferKind::branch) {
      fold_branch(transfer);
    } else if (transfer.kind == TransferKind::switch_) {
      fold_switch(transfer);
    } else if (program_.is_call_of(transfer, PrimitiveId::apply)) {
      if (const auto rest = elements_of(transfer.operands.back())) spread(block, *rest);
    } else if (program_.is_call_of(transfer, PrimitiveId::apply_values)) {
      fold_apply_values(block);
    }
  }

  void fold_branch(Transfer& branch) {
    while (const Instruction* test = made_by(branch.operands[0], Op::is_kind)) {
      if (test->kinds != Kinds::false_) break;
      branch =
          Transfer::branch(substitution_(test->operands[0]), branch.targets[1], branch.targets[0]);
    }
    if (program_[branch.operands[0]].storage != Storage::constant) return;
    branch = Transfer::jump(branch.targets[branch.operands[0] == program_.boolean(false) ? 1 : 0]);
  }

  void fold_switch(Transfer& selection) const {
    const Vars& operands = selection.operands;
    if (operands.size() > 1 && program_[operands[0]].storage != Storage::constant) return;
    const auto match = std::find(operands.begin() + 1, operands.end(), operands[0]);
    selection = Transfer::jump(selection.targets[match - operands.begin() - 1]);
  }

  // Turns (apply f a ... last) or (%apply-values f last) into a call of f.
  void spread(Block& block, const Vars& last) {
    Vars& operands = block.transfer.operands;
    if (operands.size() > max_spread_arguments) return;
    operands.pop_back();
    operands.erase(operands.begin());
    operands.insert(operands.end(), last.begin(), last.end());
    InstructionBuilder(program_, block.instructions, block.transfer.site)
        .checked(operands[0], Kinds::procedure);
  }

  void fold_apply_values(Block& block) {
    Transfer& call = block.transfer;
    const Var consumer = call.operands[1];
    const Var produced = call.operands[2];
    if (const Instruction* values = made_by(produced, Op::make_values)) {
      return spread(block, Vars(values->operands));
    }
    if (program_.function_of(consumer) == FunctionId::none) return;
    const Function& callee = program_[program_.function_of(consumer)];
    if (callee.is_dispatcher()) return;
    call.kind = TransferKind::known_call;
    call.operands =
        InstructionBuilder(program_, block.instructions, call.site).receive(produced, callee.arity);
    call.operands.insert(call.operands.begin(), consumer);
  }

  Program& program_;
  const Census census_;
  const Exposure exposure_;
  Substitution substitution_;
  IdMap<Var, Var> contents_;  // Of the global cells that only ever hold one constant.
};

}  // namespace

void fold(Program& program) { Folder(program).run(); }

}  // namespace scm2cpp::passes

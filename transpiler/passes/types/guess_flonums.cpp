// Finds the generic arithmetic that probably works on flonums, although that cannot be proved, and
// makes it `mixed`: its operands and result then stay in floating-point registers while they are
// flonums, and take a slow path when they are not.
//
//   t = multiply(x, y);  s = add(t, '0.5)        t = mixed_multiply(x, y);  s = mixed_add(t, '0.5)
//
// The guess spreads from what is certainly inexact, both ways along the flow of data, and stops at
// whatever is used as an integer. A wrong guess costs time and never changes a result.

#include <map>
#include <utility>

#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

Op mixed_form(const Instruction& instruction) {
  switch (instruction.op) {
    case Op::add: return Op::mixed_add;
    case Op::subtract: return Op::mixed_subtract;
    case Op::multiply: return Op::mixed_multiply;
    case Op::divide: return Op::mixed_divide;
    case Op::equal: return Op::mixed_equal;
    case Op::less: return Op::mixed_less;
    case Op::less_or_equal: return Op::mixed_less_or_equal;
    case Op::primitive:
      if (instruction.operands.size() != 1) return Op::nothing;
      if (instruction.calls(PrimitiveId::difference)) return Op::mixed_negate;
      if (instruction.calls(PrimitiveId::absolute_value)) return Op::mixed_abs;
      return instruction.calls(PrimitiveId::sqrt) ? Op::mixed_sqrt : Op::nothing;
    default: return Op::nothing;
  }
}

// Variables that exchange values are linked, and a guess spreads along the links. The variable of a
// cell or a vector represents its contents, and that of a function its result.
class FlonumGuesser {
 public:
  explicit FlonumGuesser(Program& program) : program_(program) {}

  void run() {
    for (const FunctionId id : program_.live) {
      for (const Block& block : program_[id].blocks) {
        for (const Instruction& instruction : block.instructions) note(instruction);
        note(program_[id], block.transfer);
      }
    }
    spread();
    for (const FunctionId id : program_.live) {
      for (Block& block : program_[id].blocks) {
        for (Instruction& instruction : block.instructions) convert(instruction);
      }
    }
  }

 private:
  [[nodiscard]] bool is_inexact(Var var) const {
    const Type& type = program_[var].type;
    if (const auto* vector = program_.constant_as<tree::Datum::Vector>(var)) {
      return !vector->items.empty() && Type::of(*vector->items.front()).is(Kinds::flonum);
    }
    return type.is(Kinds::flonum | Kinds::complex);
  }

  [[nodiscard]] bool could_carry_flonums(Var var) const {
    const Variable& variable = program_[var];
    return variable.storage != Storage::constant &&
           (program_.function_of(var) != FunctionId::none ||
            variable.type.may_be(Kinds::flonum | Kinds::vector | Kinds::other));
  }

  void link(Var one, Var other) {
    if (is_inexact(one)) pending_.push_back(other);
    if (is_inexact(other)) pending_.push_back(one);
    if (!could_carry_flonums(one) || !could_carry_flonums(other)) return;
    links_[one].push_back(other);
    links_[other].push_back(one);
  }

  Var field(Var key, std::size_t index) {
    Var& var = fields_[{key, index}];
    if (var == Var::none) var = program_.add_variable();
    return var;
  }

  void note(const Instruction& instruction) {
    const Vars& operands = instruction.operands;
    if (mixed_form(instruction) != Op::nothing) return note_arithmetic(instruction);
    switch (instruction.op) {
      case Op::check_index: is_integer_[operands[1]] = true; return;
      case Op::make_cell:
      case Op::cell_ref:
      case Op::sequence_ref: return link(instruction.result, operands[0]);
      case Op::cell_set:
      case Op::define_global:
      case Op::sequence_set: return link(operands.front(), operands.back());
      case Op::make_vector:
        for (const Var operand : operands) link(instruction.result, operand);
        return;
      case Op::field_ref:
        return link(instruction.result, field(instruction.record_key, instruction.number));
      case Op::field_set:
        return link(operands[1], field(instruction.record_key, instruction.number));
      case Op::make_record:
        for (std::size_t i = 1; i < operands.size(); ++i)
          link(operands[i], field(operands[0], i - 1));
        return;
      default: return note_primitive(instruction);
    }
  }

  void note_primitive(const Instruction& instruction) {
    const Vars& operands = instruction.operands;
    if (instruction.calls(Flag::usually_inexact)) {
      pending_.push_back(instruction.result);
    } else if (instruction.calls(Flag::chooses_argument)) {
      for (const Var operand : operands) link(instruction.result, operand);
    } else if (instruction.calls(Flag::usually_integers)) {
      is_integer_[instruction.result] = true;
      for (const Var operand : operands) is_integer_[operand] = true;
    } else if (instruction.calls(PrimitiveId::exact)) {
      is_integer_[instruction.result] = true;
    } else if (instruction.calls(PrimitiveId::filled_vector)) {
      is_integer_[operands[0]] = true;
      if (operands.size() == 2) link(instruction.result, operands[1]);
    }
  }

  // What is added to or compared with an integer is probably an integer. Multiplying or dividing by
  // one is no such evidence, and nor is a comparison with zero.
  void note_arithmetic(const Instruction& instruction) {
    const Var left = instruction.operands.front();
    const Var right = instruction.operands.back();
    if (mixed_form(instruction) == Op::mixed_sqrt) pending_.push_back(instruction.result);
    link(left, right);
    for (const Var operand : instruction.operands) {
      link(operand, instruction.result);
      if (describe(instruction.op).is_test()) continue;
      consequences_[operand].push_back(instruction.result);
    }
    if (instruction.op == Op::multiply || instruction.op == Op::divide) return;
    for (const auto& [operand, other] : {std::pair(left, right), std::pair(right, left)}) {
      if (program_[other].type.is(Kinds::integer) && other != program_.fixnum(0))
        is_integer_[operand] = true;
    }
  }

  void note(const Function& function, const Transfer& transfer) {
    const auto pass = [&](const Vars& parameters) {
      const std::size_t first = transfer.operands.size() - parameters.size();
      for (std::size_t i = 0; i < parameters.size(); ++i)
        link(parameters[i], transfer.operands[first + i]);
    };
    if (transfer.kind == TransferKind::jump) pass(function[transfer.targets[0]].parameters);
    if (transfer.kind == TransferKind::return_) link(function.self, transfer.operands[0]);
    if (transfer.kind != TransferKind::known_call) return;
    pass(program_[program_.function_of(transfer.operands[0])].parameters);
    link(transfer.operands[0],
         transfer.is_tail_call() ? function.self : function[transfer.targets[0]].parameters[0]);
  }

  // A guess stops at a variable that is used as an integer, unless that variable is the result of
  // arithmetic on a guessed flonum.
  void spread() {
    Vars certain;
    while (!pending_.empty() || !certain.empty()) {
      const bool is_certain = !certain.empty();
      Vars& source = is_certain ? certain : pending_;
      const Var var = source.back();
      source.pop_back();
      if (!could_carry_flonums(var) || (is_integer_[var] && !is_certain)) continue;
      if (std::exchange(is_likely_[var], true)) continue;
      pending_.insert(pending_.end(), links_[var].begin(), links_[var].end());
      certain.insert(certain.end(), consequences_[var].begin(), consequences_[var].end());
    }
  }

  void convert(Instruction& instruction) {
    const Op mixed = mixed_form(instruction);
    if (mixed == Op::nothing) return;
    const Var left = instruction.operands.front();
    const Var right = instruction.operands.back();
    const auto is_likely = [&](Var var) { return is_likely_[var] || is_inexact(var); };
    const Hints& hints = instruction.hints;
    if ((!is_likely(left) && !is_likely(right)) || (hints.left_is_fixnum && hints.right_is_fixnum))
      return;
    instruction.op = mixed;
    instruction.primitive = nullptr;
  }

  Program& program_;
  IdMap<Var, Vars> links_;
  IdMap<Var, Vars> consequences_;
  IdMap<Var, bool> is_integer_;
  IdMap<Var, bool> is_likely_;
  std::map<std::pair<Var, std::size_t>, Var> fields_;
  Vars pending_;
};

}  // namespace

void guess_flonums(Program& program) { FlonumGuesser(program).run(); }

}  // namespace scm2cpp::passes

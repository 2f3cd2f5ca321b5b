// Uses the inferred types (types/inference.hpp) to remove checks, decide tests, and choose fixnum
// or flonum operations in place of the generic ones.
//
//   t = less(i, n)                               t = fixnum_less(i, n)
//   check_index(v, i);  x = sequence_ref(v, i)   x = sequence_ref(v, i)
//   j = add(i, '1)                               j = fixnum_add(i, '1)
//
// It also records each variable's type, for the passes that choose representations.

#include <algorithm>

#include "cps/instruction_builder.hpp"
#include "cps/prefetching_walk.hpp"
#include "cps/substitution.hpp"
#include "passes/passes.hpp"
#include "passes/types/inference.hpp"

namespace scm2cpp::passes {
namespace {

// Every integer in this range is a double exactly.
constexpr Range exact_double_range{-(std::int64_t{1} << 53), std::int64_t{1} << 53};

// Every integer in this range is the code of a character.
constexpr Range below_surrogates{0, 0xD7FF};

struct Comparison {
  Op generic;
  Op on_fixnums;
  Op on_flonums;
};
constexpr Comparison comparisons[] = {
    {Op::equal, Op::is_eq, Op::flonum_equal},
    {Op::less, Op::fixnum_less, Op::flonum_less},
    {Op::less_or_equal, Op::fixnum_less_or_equal, Op::flonum_less_or_equal},
};

class Specialiser {
 public:
  explicit Specialiser(Program& program)
      : program_(program), inference_(program), substitution_(program) {}

  // The inference goes on reading the old code, so the new is put in place at the end.
  void run() {
    std::vector<std::vector<Block>> bodies;
    bodies.reserve(program_.live.size());
    for_each_live_function(
        program_, [&](Function& function) { bodies.push_back(specialised_body(function)); });
    for (std::size_t i = 0; i < bodies.size(); ++i) {
      Function& function = program_[program_.live[i]];
      for_each_binding(function, [&](Var var) { record_type(var); });
      function.result_type = inference_.result_of(function.id);
      function.blocks = std::move(bodies[i]);
    }
    for (const Var var : IdRange<Var>{program_.variable_count()}) {
      if (program_[var].storage == Storage::global) record_type(var);
    }
    substitution_.apply_everywhere();
  }

 private:
  void record_type(Var var) {
    if (program_.function_of(var) == FunctionId::none) program_[var].type = type(var);
  }

  [[nodiscard]] Type type(Var var) const { return inference_.type_of(var); }

  // A block that the inference found unreachable keeps the default transfer, `unreachable`.
  std::vector<Block> specialised_body(const Function& function) {
    std::vector<Block> blocks(function.blocks.size());
    for (const Label label : function.labels()) {
      blocks[index_of(label)].parameters = function[label].parameters;
    }
    inference_.replay(function, {[&](Label label, const Instruction& instruction) {
                                   InstructionBuilder builder(program_,
                                                              blocks[index_of(label)].instructions);
                                   specialise(instruction, builder);
                                 },
                                 [&](Label label, const Transfer& transfer) {
                                   blocks[index_of(label)].transfer = specialised(transfer);
                                 }});
    if (function.is_dispatcher()) return function.blocks;
    for (Block& block : blocks) bypass_impossible_outcome(block.transfer, blocks);
    return blocks;
  }

  static void bypass_impossible_outcome(Transfer& transfer, const std::vector<Block>& blocks) {
    if (transfer.kind != TransferKind::branch) return;
    for (std::size_t i = 0; i < 2; ++i) {
      const Block& target = blocks[index_of(transfer.targets[i])];
      if (target.instructions.empty() && target.transfer.kind == TransferKind::unreachable) {
        transfer = Transfer::jump(transfer.targets[1 - i]);
        return;
      }
    }
  }

  Transfer specialised(Transfer transfer) {
    // A jump keeps its variables. If a back edge passed a constant in place of the loop's own
    // parameter, tidying could no longer see that the parameter never changes.
    if (transfer.kind != TransferKind::jump) replace_known_operands(transfer.operands);
    return transfer;
  }

  Var known_value(const Type& type) {
    if (type.is(Kinds::false_) || type.is(Kinds::true_))
      return program_.boolean(type.is(Kinds::true_));
    if (type.is(Kinds::null)) return program_.empty_list();
    const Range range = type.range();
    return type.is_fixnum() && range.low == range.high ? program_.fixnum(range.low) : Var::none;
  }

  void replace_known_operands(Vars& operands) {
    for (Var& operand : operands) {
      if (const Var constant = known_value(type(operand)); constant != Var::none)
        operand = constant;
    }
  }

  void specialise(const Instruction& original, InstructionBuilder& builder) {
    Instruction instruction = original;
    const bool is_safe = meets_requirements(original);
    if (is_safe && is_redundant_check(original)) return;
    if (is_safe && instruction.result != Var::none) {
      choose_operation(instruction, builder);
      if (instruction.op == Op::nothing) return;
    }
    if (instruction.is_removable() && instruction.result != Var::none) {
      if (const Var constant = known_value(type(instruction.result)); constant != Var::none) {
        return substitution_.replace(instruction.result, constant);
      }
    }
    add_hints(instruction, original);
    if (instruction.op != Op::define_global) replace_known_operands(instruction.operands);
    builder.add(std::move(instruction));
  }

  bool meets_requirements(const Instruction& instruction) {
    for (std::size_t i = 0; instruction.may_raise() && i < instruction.operands.size(); ++i) {
      const Type operand = type(instruction.operands[i]);
      if (operand.meet(inference_.rules().requirement(instruction, i)) != operand) return false;
    }
    return true;
  }

  [[nodiscard]] bool is_redundant_check(const Instruction& instruction) {
    const Vars& operands = instruction.operands;
    switch (instruction.op) {
      case Op::check_assigned:
      case Op::check_kind: return true;
      case Op::check_record: return inference_.rules().is_record_of(type(operands[0]), operands[1]);
      case Op::check_index: return inference_.is_index_of(operands[1], operands[0]);
      case Op::check_values:
        return instruction.number == 1 && !type(operands[0]).may_be(Kinds::other);
      default: return false;
    }
  }

  void add_hints(Instruction& instruction, const Instruction& original) const {
    const Vars& operands = original.operands;
    if (operands.empty()) return;
    const auto is_immediate = [&](Var var) { return type(var).is_immediate(); };
    instruction.hints = {
        .left_is_fixnum = type(operands.front()).is_fixnum(),
        .right_is_fixnum = type(operands.back()).is_fixnum(),
        .stores_immediate = type(operands.back()).is_immediate(),
        .makes_no_object = original.result != Var::none && is_immediate(original.result) &&
                           std::all_of(operands.begin(), operands.end(), is_immediate),
    };
  }

  // ---- Choosing operations. ----

  static void become(Instruction& instruction, Op op) {
    instruction.op = op;
    instruction.primitive = nullptr;
  }

  void become_operand(Instruction& instruction) {
    substitution_.replace(instruction.result, instruction.operands[0]);
    instruction = {};
  }

  void become_flonum_operation(Instruction& instruction, Op op, InstructionBuilder& builder) {
    become(instruction, op);
    for (Var& operand : instruction.operands) operand = as_flonum(operand, builder);
  }

  Var as_flonum(Var real, InstructionBuilder& builder) {
    if (type(real).is(Kinds::flonum)) return real;
    if (const auto* constant = program_.constant_as<tree::Datum::Fixnum>(real)) {
      return program_.flonum(static_cast<double>(constant->value));
    }
    const Var converted =
        builder.add(type(real).is_fixnum() ? Op::fixnum_to_double : Op::real_to_double, {real});
    program_[converted].type = Type(Kinds::flonum);
    return converted;
  }

  void choose_operation(Instruction& instruction, InstructionBuilder& builder) {
    if (instruction.operands.empty()) return;
    const Type left = type(instruction.operands.front());
    const Type right = type(instruction.operands.back());
    if (const NumericRule* rule = numeric_rule(instruction)) {
      return choose_arithmetic(instruction, *rule, left, right, builder);
    }
    for (const Comparison& comparison : comparisons) {
      if (instruction.op != comparison.generic) continue;
      const auto is_double = [](const Type& type) {
        return type.is(Kinds::flonum) || type.is_integer_in(exact_double_range);
      };
      if (left.is_fixnum() && right.is_fixnum()) return become(instruction, comparison.on_fixnums);
      if (is_double(left) && is_double(right)) {
        return become_flonum_operation(instruction, comparison.on_flonums, builder);
      }
      // No bignum equals a fixnum.
      const bool is_exact = left.is(Kinds::integer) && right.is(Kinds::integer);
      if (instruction.op == Op::equal && is_exact && (left.is_fixnum() || right.is_fixnum())) {
        become(instruction, Op::is_eq);
      }
      return;
    }
    if (instruction.op == Op::is_equal || instruction.op == Op::is_eqv) {
      choose_equivalence(instruction, left, right);
    } else if (instruction.op == Op::real_to_double) {
      choose_conversion(instruction, left);
    } else if (instruction.op == Op::primitive) {
      choose_primitive(instruction, left);
    }
  }

  void choose_arithmetic(Instruction& instruction, const NumericRule& rule, const Type& left,
                         const Type& right, InstructionBuilder& builder) {
    const bool divides = instruction.op == Op::divide || instruction.calls(Flag::divides);
    if (divides && right.may_be(Kinds::integer) && right.range().contains(0)) return;
    if (left.is_fixnum() && right.is_fixnum()) {
      if (rule.on_fixnums != Op::nothing && type(instruction.result).is_fixnum()) {
        become(instruction, rule.on_fixnums);
      }
    } else if (rule.on_flonums != Op::nothing && left.is(Kinds::real) && right.is(Kinds::real) &&
               (left.is(Kinds::flonum) || right.is(Kinds::flonum))) {
      become_flonum_operation(instruction, rule.on_flonums, builder);
    }
  }

  static void choose_equivalence(Instruction& instruction, const Type& left, const Type& right) {
    const Kinds by_identity = Kinds::immediate | Kinds::procedure;
    const Type common = left.meet(right);
    if (common.is_immediate() || common.is(by_identity) ||
        (instruction.op == Op::is_eqv && !common.may_be(Kinds::number))) {
      become(instruction, Op::is_eq);
    }
  }

  void choose_conversion(Instruction& instruction, const Type& real) {
    if (real.is(Kinds::flonum)) return become_operand(instruction);
    if (real.is(Kinds::real))
      become(instruction, real.is_fixnum() ? Op::fixnum_to_double : Op::real_to_double);
  }

  void choose_primitive(Instruction& instruction, const Type& operand) {
    switch (instruction.primitive->id) {
      case PrimitiveId::inexact: return choose_conversion(instruction, operand);
      case PrimitiveId::exact:
        if (operand.is(Kinds::integer)) become_operand(instruction);
        return;
      case PrimitiveId::even_p:
        if (operand.is_fixnum()) become(instruction, Op::fixnum_is_even);
        return;
      case PrimitiveId::odd_p:
        if (operand.is_fixnum()) become(instruction, Op::fixnum_is_odd);
        return;
      case PrimitiveId::integer_to_char:
        if (operand.is_integer_in(below_surrogates)) become(instruction, Op::integer_to_char);
        return;
      default: return;
    }
  }

  Program& program_;
  Inference inference_;
  Substitution substitution_;
};

}  // namespace

void specialise(Program& program) { Specialiser(program).run(); }

}  // namespace scm2cpp::passes

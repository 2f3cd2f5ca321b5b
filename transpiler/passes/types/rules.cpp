#include "passes/types/rules.hpp"

#include <algorithm>

#include "passes/types/ranges.hpp"

namespace scm2cpp::passes {
namespace {

Range same_range(Range range, Range /*unused*/) { return range; }
Range magnitude_range(Range range, Range /*unused*/) { return magnitude(range); }
Range modulo_range(Range /*dividend*/, Range divisor) { return modulo(divisor); }

constexpr NumericRule addition{"+", 2, sum, Op::fixnum_add, Op::flonum_add};
constexpr NumericRule subtraction{"-", 2, difference, Op::fixnum_subtract, Op::flonum_subtract};
constexpr NumericRule multiplication{"*", 2, product, Op::fixnum_multiply, Op::flonum_multiply};
constexpr NumericRule division{"/", 2, nullptr, Op::nothing, Op::flonum_divide, true};

constexpr NumericRule primitive_rules[] = {
    {"quotient", 2, quotient, Op::fixnum_quotient, Op::nothing, true},
    {"truncate-quotient", 2, quotient, Op::fixnum_quotient, Op::nothing, true},
    {"remainder", 2, remainder, Op::fixnum_remainder, Op::nothing, true},
    {"truncate-remainder", 2, remainder, Op::fixnum_remainder, Op::nothing, true},
    {"modulo", 2, modulo_range, Op::fixnum_modulo, Op::nothing, true},
    {"floor-remainder", 2, modulo_range, Op::fixnum_modulo, Op::nothing, true},
    {"bitwise-and", 2, conjunction, Op::fixnum_and, Op::nothing},
    {"bitwise-ior", 2, disjunction, Op::fixnum_or, Op::nothing},
    {"bitwise-xor", 2, disjunction, Op::fixnum_xor, Op::nothing},
    {"arithmetic-shift", 2, shift, Op::fixnum_shift, Op::nothing},
    {"min", 2, minimum, Op::fixnum_min_of, Op::flonum_min_of},
    {"max", 2, maximum, Op::fixnum_max_of, Op::flonum_max_of},
    {"-", 1, [](Range range, Range) { return negation(range); }, Op::fixnum_negate,
     Op::flonum_negate},
    {"abs", 1, magnitude_range, Op::fixnum_abs, Op::flonum_abs},
    {"floor", 1, same_range, Op::nothing, Op::flonum_floor},
    {"truncate", 1, same_range, Op::nothing, Op::flonum_truncate},
    {"ceiling", 1, same_range, Op::nothing, Op::nothing},
    {"round", 1, same_range, Op::nothing, Op::nothing},
    {"sin", 1, nullptr, Op::nothing, Op::flonum_sin},
    {"cos", 1, nullptr, Op::nothing, Op::flonum_cos},
    {"atan", 1, nullptr, Op::nothing, Op::flonum_atan},
    {"exp", 1, nullptr, Op::nothing, Op::flonum_exp},
};

Type truth(bool may_be_true, bool may_be_false) {
  return Type((may_be_true ? Kinds::true_ : Kinds::none) |
              (may_be_false ? Kinds::false_ : Kinds::none));
}

bool is_single_value(const Type& type) {
  if (type.is(Kinds::integer)) return type.range().low == type.range().high;
  return type.is(Kinds::false_) || type.is(Kinds::true_) || type.is(Kinds::null) ||
         type.is(Kinds::void_) || type.is(Kinds::eof);
}

Type equivalence(const Type& left, const Type& right) {
  return truth(!left.meet(right).is_empty(), !(is_single_value(left) && left == right));
}

Type ordering(const Type& left, const Type& right, bool strictly) {
  if (!left.is(Kinds::integer) || !right.is(Kinds::integer)) return Type(Kinds::boolean);
  return truth(!left.with_range(below(right.range(), strictly)).is_empty(),
               !left.with_range(above(right.range(), !strictly)).is_empty());
}

// A flonum and a real give a flonum; complex numbers may give anything, by cancelling.
Type numeric_result(const NumericRule& rule, const Type& left, const Type& right) {
  constexpr Kinds exact = Kinds::integer | Kinds::ratio;
  Type result;
  if (left.may_be(Kinds::flonum) || right.may_be(Kinds::flonum)) result = Type(Kinds::flonum);
  if (left.may_be(Kinds::complex) || right.may_be(Kinds::complex)) {
    result = result.join(Type(Kinds::flonum | Kinds::complex));
  }
  if (left.is(Kinds::flonum) || right.is(Kinds::flonum)) return result;
  if (rule.range == nullptr) return result.join(Type(rule.operands == 1 ? Kinds::real : exact));
  if (left.may_be(Kinds::ratio | Kinds::complex) || right.may_be(Kinds::ratio | Kinds::complex)) {
    return result.join(Type(exact));
  }
  return result.join(Type::integer(rule.range(left.range(), right.range())));
}

Type fixnum_result(Op op, std::span<const Type> operands) {
  const auto range_by = [&](const NumericRule& rule) {
    return Type::fixnum().with_range(rule.range(operands.front().range(), operands.back().range()));
  };
  for (const NumericRule* rule : {&addition, &subtraction, &multiplication}) {
    if (rule->on_fixnums == op) return range_by(*rule);
  }
  for (const NumericRule& rule : primitive_rules) {
    if (rule.on_fixnums == op) return range_by(rule);
  }
  return Type::any();
}

Type element_type(Kinds sequence) {
  if (sequence == Kinds::vector) return Type::any();
  if (sequence == Kinds::string) return Type(Kinds::character);
  if (sequence == Kinds::bytevector) return Type::integer({0, 255});
  // The names are such as s8vector and u16vector.
  const std::string_view name = kind_test_name(sequence);
  const std::int64_t count = std::int64_t{1} << std::stoi(std::string(name.substr(1)));
  return Type::integer(name[0] == 'u' ? Range{0, count - 1} : Range{-count / 2, count / 2 - 1});
}

Type test_result(const Instruction& test, const Type& left, const Type& right) {
  switch (test.op) {
    case Op::is_kind: return truth(left.may_be(test.kinds), left.may_be(~test.kinds));

    case Op::is_eq:
    case Op::is_eqv:
    case Op::is_equal: return equivalence(left, right);
    case Op::equal:
      if (!left.is(Kinds::integer) || !right.is(Kinds::integer)) return Type(Kinds::boolean);
      return equivalence(left, right);
    case Op::both:
      return truth(left.may_be(Kinds::true_) && right.may_be(Kinds::true_),
                   left.may_be(Kinds::false_) || right.may_be(Kinds::false_));
    case Op::less:
    case Op::fixnum_less: return ordering(left, right, true);
    case Op::less_or_equal:
    case Op::fixnum_less_or_equal: return ordering(left, right, false);
    default: return Type(Kinds::boolean);
  }
}

}  // namespace

const Rules::PrimitiveFacts& Rules::facts_about(const Primitive& primitive) {
  if (const auto found = primitives_.find(&primitive); found != primitives_.end()) {
    return found->second;
  }
  PrimitiveFacts facts{Signature(primitive), nullptr};
  for (const NumericRule& rule : primitive_rules) {
    if (rule.primitive == primitive.name) facts.rule = &rule;
  }
  return primitives_.emplace(&primitive, std::move(facts)).first->second;
}

const NumericRule* Rules::numeric(const Instruction& instruction) {
  switch (instruction.op) {
    case Op::add: return &addition;
    case Op::subtract: return &subtraction;
    case Op::multiply: return &multiplication;
    case Op::divide: return &division;
    case Op::primitive: {
      const NumericRule* rule = facts_about(*instruction.primitive).rule;
      return rule != nullptr && rule->operands == instruction.operands.size() ? rule : nullptr;
    }
    default: return nullptr;
  }
}

Type Rules::requirement(const Instruction& instruction, std::size_t index) {
  switch (instruction.op) {
    case Op::primitive: return facts_about(*instruction.primitive).signature.argument(index);
    case Op::check_assigned: return Type(~Kinds::unassigned);
    case Op::check_kind: return Type(instruction.kinds);
    case Op::check_record: return index == 0 ? record_type(instruction.operands[1]) : Type::any();
    case Op::check_index:
      return index == 1 ? Type::integer(below(length_range, true)).with_range(length_range)
                        : Type::any();
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide:
    case Op::equal: return Type(Kinds::number);
    case Op::less:
    case Op::less_or_equal: return Type(Kinds::real);
    default: return Type::any();
  }
}

Type Rules::primitive_result(const Instruction& instruction, std::span<const Type> operands) {
  const Type promised = facts_about(*instruction.primitive).signature.result;
  if (instruction.op == Op::apply_primitive) return promised;
  const std::string_view name = instruction.primitive->name;
  if (name == "inexact" && operands[0].is(Kinds::real)) return Type(Kinds::flonum);
  if (name == "sqrt" && operands[0].is(Kinds::flonum)) return Type(Kinds::flonum | Kinds::complex);
  if (name == "length") return Type::integer(length_range);
  return promised;
}

Type Rules::result(const Instruction& instruction, std::span<const Type> operands) {
  const Operation& operation = describe(instruction.op);
  if (instruction.op == Op::is_record) {
    return truth(operands[0].may_be(Kinds::record),
                 !is_record_of(operands[0], instruction.operands[1]));
  }
  if (operation.is_test()) return test_result(instruction, operands.front(), operands.back());
  if (operation.result_representation() == Representation::raw_double) return Type(Kinds::flonum);
  if (const NumericRule* rule = numeric(instruction)) {
    return numeric_result(*rule, operands.front(), operands.back());
  }
  switch (instruction.op) {
    case Op::primitive:
    case Op::apply_primitive: return primitive_result(instruction, operands);
    case Op::cons: return Type(Kinds::pair);
    case Op::rest_values: return Type(Kinds::list);
    case Op::make_vector: return Type(Kinds::vector);
    case Op::make_record: return record_type(instruction.operands[0]);
    case Op::make_cell:
    case Op::make_values: return Type(Kinds::other);
    case Op::sequence_length: return Type::integer(length_range);
    case Op::sequence_ref: return element_type(instruction.kinds);
    case Op::char_to_integer: return Type::integer({0, 0x10FFFF});
    case Op::integer_to_char: return Type(Kinds::character);
    case Op::car_of:
    case Op::cdr_of: return Type::any();
    default: return fixnum_result(instruction.op, operands);
  }
}

}  // namespace scm2cpp::passes

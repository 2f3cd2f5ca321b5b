#include "passes/types/rules.hpp"

#include <climits>

#include "passes/types/ranges.hpp"

namespace scm2cpp::passes {
namespace {

Range same_range(Range range, Range /*unused*/) { return range; }
Range magnitude_range(Range range, Range /*unused*/) { return magnitude(range); }
Range modulo_range(Range /*dividend*/, Range divisor) { return modulo(divisor); }
Range negation_range(Range range, Range /*unused*/) { return negation(range); }

constexpr NumericRule addition{2, sum, Op::fixnum_add, Op::flonum_add};
constexpr NumericRule subtraction{2, difference, Op::fixnum_subtract, Op::flonum_subtract};
constexpr NumericRule multiplication{2, product, Op::fixnum_multiply, Op::flonum_multiply};
constexpr NumericRule division{2, nullptr, Op::nothing, Op::flonum_divide};

constexpr std::pair<PrimitiveId, NumericRule> primitive_rules[] = {
    {PrimitiveId::quotient, {2, quotient, Op::fixnum_quotient, Op::nothing}},
    {PrimitiveId::truncate_quotient, {2, quotient, Op::fixnum_quotient, Op::nothing}},
    {PrimitiveId::remainder, {2, remainder, Op::fixnum_remainder, Op::nothing}},
    {PrimitiveId::truncate_remainder, {2, remainder, Op::fixnum_remainder, Op::nothing}},
    {PrimitiveId::modulo, {2, modulo_range, Op::fixnum_modulo, Op::nothing}},
    {PrimitiveId::floor_remainder, {2, modulo_range, Op::fixnum_modulo, Op::nothing}},
    {PrimitiveId::bitwise_and, {2, conjunction, Op::fixnum_and, Op::nothing}},
    {PrimitiveId::bitwise_ior, {2, disjunction, Op::fixnum_or, Op::nothing}},
    {PrimitiveId::bitwise_xor, {2, disjunction, Op::fixnum_xor, Op::nothing}},
    {PrimitiveId::arithmetic_shift, {2, shift, Op::fixnum_shift, Op::nothing}},
    {PrimitiveId::minimum, {2, minimum, Op::fixnum_min_of, Op::flonum_min_of}},
    {PrimitiveId::maximum, {2, maximum, Op::fixnum_max_of, Op::flonum_max_of}},
    {PrimitiveId::difference, {1, negation_range, Op::fixnum_negate, Op::flonum_negate}},
    {PrimitiveId::absolute_value, {1, magnitude_range, Op::fixnum_abs, Op::flonum_abs}},
    {PrimitiveId::floor, {1, same_range, Op::nothing, Op::flonum_floor}},
    {PrimitiveId::truncate, {1, same_range, Op::nothing, Op::flonum_truncate}},
    {PrimitiveId::ceiling, {1, same_range, Op::nothing, Op::nothing}},
    {PrimitiveId::round, {1, same_range, Op::nothing, Op::nothing}},
    {PrimitiveId::sin, {1, nullptr, Op::nothing, Op::flonum_sin}},
    {PrimitiveId::cos, {1, nullptr, Op::nothing, Op::flonum_cos}},
    {PrimitiveId::atan, {1, nullptr, Op::nothing, Op::flonum_atan}},
    {PrimitiveId::exp, {1, nullptr, Op::nothing, Op::flonum_exp}},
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

// A flonum and a real give a flonum. Complex numbers may give any number, since their imaginary
// parts may cancel.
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
  for (const auto& [id, rule] : primitive_rules) {
    if (rule.on_fixnums == op) return range_by(rule);
  }
  return Type::any();
}

// The elements of a numeric vector that is read in line are fixnums.
Type type_of_elements(Kinds sequence) {
  const ElementType* element = element_type_of(sequence);
  if (element == nullptr) return sequence == Kinds::string ? Type(Kinds::character) : Type::any();
  const std::int64_t count = std::int64_t{1} << (CHAR_BIT * element->size);
  const bool is_signed = element->format == ElementFormat::signed_;
  return Type::integer(is_signed ? Range{-count / 2, count / 2 - 1} : Range{0, count - 1});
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

// Some results have a narrower type than the row promises, given their operand's.
Type primitive_result(const Instruction& instruction, std::span<const Type> operands) {
  if (instruction.calls(PrimitiveId::inexact) && operands[0].is(Kinds::real))
    return Type(Kinds::flonum);
  if (instruction.calls(PrimitiveId::sqrt) && operands[0].is(Kinds::flonum)) {
    return Type(Kinds::flonum | Kinds::complex);
  }
  return Type::of(instruction.primitive->signature.result);
}

}  // namespace

const NumericRule* numeric_rule(const Instruction& instruction) {
  switch (instruction.op) {
    case Op::add: return &addition;
    case Op::subtract: return &subtraction;
    case Op::multiply: return &multiplication;
    case Op::divide: return &division;
    case Op::primitive:
      for (const auto& [id, rule] : primitive_rules) {
        if (instruction.calls(id) && rule.operands == instruction.operands.size()) return &rule;
      }
      return nullptr;
    default: return nullptr;
  }
}

Type Rules::requirement(const Instruction& instruction, std::size_t index) const {
  switch (describe(instruction.op).requirement) {
    case Requirement::nothing: break;
    case Requirement::signature: return Type::of(instruction.primitive->signature.parameter(index));
    case Requirement::assigned: return Type(~Kinds::unassigned);
    case Requirement::kinds: return Type(instruction.kinds);
    case Requirement::record:
      return index == 0 ? record_type(instruction.operands[1]) : Type::any();
    case Requirement::index:
      return index == 1 ? Type::integer(below(length_range, true)).with_range(length_range)
                        : Type::any();
    case Requirement::numbers: return Type(Kinds::number);
    case Requirement::reals: return Type(Kinds::real);
  }
  return Type::any();
}

Type Rules::result(const Instruction& instruction, std::span<const Type> operands) const {
  const Operation& operation = describe(instruction.op);
  if (instruction.op == Op::is_record) {
    return truth(operands[0].may_be(Kinds::record),
                 !is_record_of(operands[0], instruction.operands[1]));
  }
  if (operation.is_test()) return test_result(instruction, operands.front(), operands.back());
  if (operation.result_representation() == Representation::raw_double) return Type(Kinds::flonum);
  if (const NumericRule* rule = numeric_rule(instruction)) {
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
    case Op::sequence_ref: return type_of_elements(instruction.kinds);
    case Op::char_to_integer: return Type::integer({0, 0x10FFFF});
    case Op::integer_to_char: return Type(Kinds::character);
    case Op::car_of:
    case Op::cdr_of: return Type::any();
    default: return fixnum_result(instruction.op, operands);
  }
}

}  // namespace scm2cpp::passes

#include "passes/lower/expansions.hpp"

namespace scm2cpp::passes {
namespace {

// With more operands than this, a call of the primitive is smaller and hardly slower.
constexpr std::size_t max_open_operands = 12;

// One call that is being replaced.
class CallExpander {
 public:
  CallExpander(InstructionBuilder& builder, const Primitive& primitive,
               std::span<const Var> operands)
      : builder_(builder), primitive_(primitive), operands_(operands.begin(), operands.end()) {}

  // What a row's traits say comes first, and then the rules for single primitives.
  Var expand() {
    if (!primitive_.traits.pair_path.steps.empty()) return follow(primitive_.traits.pair_path);
    if (primitive_.has(Flag::folds_left)) return call_in_pairs();
    if (primitive_.has(Flag::measures_sequence))
      return builder_.add(Op::sequence_length, {checked(0)}, kinds_of(0));
    if (primitive_.has(Flag::gets_element)) return get_element();
    if (primitive_.has(Flag::sets_element)) return set_element();
    return expand_by_id();
  }

 private:
  enum class Order : std::uint8_t { as_written, swapped };

  Var expand_by_id() {
    using enum PrimitiveId;
    switch (primitive_.id) {
      case sum: return combine(Op::add, operands_);
      case difference: return combine(Op::subtract, operands_);
      case product: return combine(Op::multiply, operands_);
      case division: return combine(Op::divide, operands_);
      case square: return builder_.add(Op::multiply, {operands_[0], operands_[0]});

      case all_numbers_equal: return compare(Op::equal);
      case increasing: return compare(Op::less);
      case decreasing: return compare(Op::less, Order::swapped);
      case non_decreasing: return compare(Op::less_or_equal);
      case non_increasing: return compare(Op::less_or_equal, Order::swapped);
      case zero_p: return compare_with_zero(Op::equal);
      case negative_p: return compare_with_zero(Op::less);
      case positive_p: return compare_with_zero(Op::less, Order::swapped);
      case eq_p: return compare(Op::is_eq);
      case eqv_p: return compare(Op::is_eqv);
      case equal_p: return compare(Op::is_equal);
      case symbols_equal:
      case chars_equal: return check_and_compare(Op::is_eq);
      case chars_increasing: return check_and_compare(Op::fixnum_less);
      case chars_decreasing: return check_and_compare(Op::fixnum_less, Order::swapped);
      case chars_non_decreasing: return check_and_compare(Op::fixnum_less_or_equal);
      case chars_non_increasing: return check_and_compare(Op::fixnum_less_or_equal, Order::swapped);

      case not_: return test_for(Kinds::false_);
      case null_p: return test_for(Kinds::null);
      case pair_p: return test_for(Kinds::pair);
      case boolean_p: return test_for(Kinds::boolean);
      case symbol_p: return test_for(Kinds::symbol);
      case char_p: return test_for(Kinds::character);
      case string_p: return test_for(Kinds::string);
      case vector_p: return test_for(Kinds::vector);
      case bytevector_p: return test_for(Kinds::bytevector);
      case PrimitiveId::is_procedure: return test_for(Kinds::procedure);
      case eof_object_p: return test_for(Kinds::eof);
      case number_p: return test_for(Kinds::number);
      case complex_p: return test_for(Kinds::number);
      case real_p: return test_for(Kinds::real);
      case exact_integer_p: return test_for(Kinds::integer);

      case char_to_integer: return builder_.add(Op::char_to_integer, {checked(0)});
      case cons: return builder_.add(Op::cons, operands_);
      case list: return builder_.list(operands_);
      case set_car: return builder_.add(Op::set_car, {checked(0), operands_[1]});
      case set_cdr: return builder_.add(Op::set_cdr, {checked(0), operands_[1]});
      case vector: return builder_.add(Op::make_vector, operands_);
      case values:
        return operands_.size() == 1 ? operands_[0] : builder_.add(Op::make_values, operands_);
      default: return Var::none;
    }
  }

  // What the signature asks of an operand.
  [[nodiscard]] Kinds kinds_of(std::size_t index) const {
    return Type::of(primitive_.signature.parameter(index)).kinds();
  }
  Var checked(std::size_t index) { return builder_.checked(operands_[index], kinds_of(index)); }

  Var test_for(Kinds kinds) { return builder_.add(Op::is_kind, operands_, kinds); }

  // ---- Arithmetic and comparisons. ----

  // From the left.
  Var combine(Op op, std::span<const Var> operands) {
    if (operands.size() < 2) return Var::none;
    Var result = operands.front();
    for (const Var operand : operands.subspan(1)) result = builder_.add(op, {result, operand});
    return result;
  }

  // The rules of type inference and the fast paths are for two operands.
  Var call_in_pairs() {
    if (operands_.size() < 3) return Var::none;
    Var result = operands_.front();
    for (std::size_t i = 1; i < operands_.size(); ++i)
      result = builder_.call(primitive_, {result, operands_[i]});
    return result;
  }

  // Every neighbouring pair is compared, so that every operand is checked.
  Var compare(Op op, Order order = Order::as_written) {
    if (operands_.size() < 2) return Var::none;
    Vars outcomes;
    for (std::size_t i = 1; i < operands_.size(); ++i) {
      Vars pair{operands_[i - 1], operands_[i]};
      if (order == Order::swapped) std::swap(pair[0], pair[1]);
      outcomes.push_back(builder_.add(op, std::move(pair)));
    }
    return outcomes.size() == 1 ? outcomes[0] : combine(Op::both, outcomes);
  }

  Var compare_with_zero(Op op, Order order = Order::as_written) {
    operands_.push_back(builder_.program().fixnum(0));
    return compare(op, order);
  }

  // For an operation that does not look at its operands' types.
  Var check_and_compare(Op op, Order order = Order::as_written) {
    if (operands_.size() < 2) return Var::none;
    for (std::size_t i = 0; i < operands_.size(); ++i) checked(i);
    return compare(op, order);
  }

  // ---- Pairs and sequences. ----

  Var follow(PairPath path) {
    Var part = operands_[0];
    for (std::size_t i = path.steps.size(); i-- > 0;) {
      part = builder_.add(path.steps[i] == 'a' ? Op::car_of : Op::cdr_of,
                          {builder_.checked(part, Kinds::pair)});
    }
    return part;
  }

  [[nodiscard]] bool holds_flonums() const {
    const ElementType* element = element_type_of(kinds_of(0));
    return element != nullptr && element->format == ElementFormat::floating;
  }

  void check_index() { builder_.add(Op::check_index, {checked(0), operands_[1]}, kinds_of(0)); }

  // The primitive is still called to walk a list, or for an element that may need a bignum.
  Var get_element() {
    const bool may_allocate = primitive_.effect != Effect::reads;
    if (Type(kinds_of(0)).may_be(Kinds::list) || (may_allocate && !holds_flonums()))
      return Var::none;
    check_index();
    return builder_.add(holds_flonums() ? Op::float_ref : Op::sequence_ref, operands_, kinds_of(0));
  }

  // Strings and vectors of integers have a fast path instead, since an element may not fit.
  Var set_element() {
    if (kinds_of(0) != Kinds::vector && !holds_flonums()) return Var::none;
    check_index();
    if (!holds_flonums()) return builder_.add(Op::sequence_set, operands_, kinds_of(0));
    const Var number = builder_.add(Op::real_to_double, {checked(2)});
    return builder_.add(Op::float_set, {operands_[0], operands_[1], number}, kinds_of(0));
  }

  InstructionBuilder& builder_;
  const Primitive& primitive_;
  Vars operands_;
};

}  // namespace

Var expand_primitive(InstructionBuilder& builder, const Primitive& primitive,
                     std::span<const Var> operands) {
  if (operands.size() > max_open_operands) return Var::none;
  return CallExpander(builder, primitive, operands).expand();
}

}  // namespace scm2cpp::passes

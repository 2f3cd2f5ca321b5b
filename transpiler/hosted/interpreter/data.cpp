#include "hosted/interpreter/data.hpp"

#include <algorithm>
#include <span>

#include "core/objects/strings.hpp"
#include "core/objects/symbols.hpp"
#include "expander/core/evaluator.hpp"
#include "primitives/numbers/formatting.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/numbers/numerals.hpp"
#include "primitives/support/syntax_hook.hpp"

namespace scm2cpp::hosted {
namespace {

using tree::Datum;

// Far above the number of any identifier.
constexpr std::size_t first_object_index = std::size_t{1} << 48;

// In the order of Datum::Special.
constexpr Value special_values[] = {false_value, true_value, empty_list, void_value, eof_value};

// A pair or a vector comes out empty.
Datum shallow_datum(Value value, EmbeddedObjects* embedded) {
  if (is_pair(value)) return {Datum::Pair{}};
  if (is_symbol(value)) return {Datum::Symbol{std::string(symbol_name(value))}};
  if (is_fixnum(value)) return {Datum::Fixnum{fixnum_value(value)}};
  if (is_flonum(value)) return {Datum::Flonum{flonum_value(value)}};
  if (is_number(value)) return {Datum::Numeral{std::string(number_to_text(value))}};
  if (is_char(value)) return {Datum::Character{char_value(value)}};
  if (is_string(value)) return {Datum::String{string_to_utf8(value)}};
  if (is_vector(value)) return {Datum::Vector{}};
  if (is_object(value) && header_kind(header_of(value)) >= Kind::bytevector) {
    return {Datum::Bytevector{std::string(bytes_of(value), bytes_of(value) + length_of(value)),
                              header_kind(header_of(value))}};
  }
  const Value* const special = std::ranges::find(special_values, value);
  if (special != std::end(special_values)) return {Datum::Special(special - special_values)};
  if (is_identifier(value)) return {Datum::Embedded{identifier_index(value)}};
  return {Datum::Embedded{embedded ? embedded->add(value) : expander::Evaluator::not_a_datum}};
}

}  // namespace

std::size_t EmbeddedObjects::add(Value object) {
  objects_.emplace_back(object);
  return first_object_index + objects_.size() - 1;
}

Value EmbeddedObjects::get(std::size_t index) const {
  if (index < first_object_index) return make_identifier(index);
  return index - first_object_index < size() ? objects_[index - first_object_index].get()
                                             : void_value;
}

Value immediate_value(const Datum& datum) {
  if (const auto* special = std::get_if<Datum::Special>(&datum.form)) {
    return special_values[static_cast<std::size_t>(*special)];
  }
  if (const auto* number = std::get_if<Datum::Fixnum>(&datum.form)) {
    return make_fixnum(number->value);
  }
  if (const auto* character = std::get_if<Datum::Character>(&datum.form)) {
    return make_char(character->code);
  }
  if (const auto* number = std::get_if<Datum::Flonum>(&datum.form)) {
    if (const Value tagged = self_tag(number->value); is_small_flonum(tagged)) return tagged;
  }
  return absent;
}

void ValueMaker::start() {
  if (!made_.empty()) made_ = decltype(made_)();
  unfilled_.clear();
}

// The fields of a pair or a vector are harmless until they are filled, in case that raises.
Value ValueMaker::allocate_for(const Datum& datum) {
  const auto& form = datum.form;
  if (std::holds_alternative<Datum::Pair>(form)) return make_pair(void_value, void_value);
  if (const auto* symbol = std::get_if<Datum::Symbol>(&form)) return intern(symbol->utf8);
  if (const auto* string = std::get_if<Datum::String>(&form)) return string_from_utf8(string->utf8);
  if (const auto* number = std::get_if<Datum::Flonum>(&form)) return make_flonum(number->value);
  if (const auto* number = std::get_if<Datum::Numeral>(&form)) return parse_number(number->text);
  if (const auto* vector = std::get_if<Datum::Vector>(&form)) {
    const Value object = allocate_vector(vector->items.size());
    std::fill_n(vector_items(object), vector->items.size(), void_value);
    return object;
  }
  if (const auto* bytevector = std::get_if<Datum::Bytevector>(&form)) {
    const Value object = allocate_bytes(bytevector->kind, bytevector->bytes.size());
    std::ranges::copy(bytevector->bytes, bytes_of(object));
    return object;
  }
  return embedded_.get(std::get<Datum::Embedded>(form).index);
}

Value ValueMaker::shell_of(const Datum& datum) {
  if (const Value immediate = immediate_value(datum); immediate != absent) return immediate;
  if (const auto found = made_.find(&datum); found != made_.end()) return found->second;
  const Value value = allocate_for(datum);
  made_.emplace(&datum, value);
  unfilled_.emplace_back(&datum, value);
  return value;
}

Value ValueMaker::convert(const Datum& datum) {
  const Value result = shell_of(datum);
  while (!unfilled_.empty()) {
    const auto [source, object] = unfilled_.back();
    unfilled_.pop_back();
    if (const auto* pair = std::get_if<Datum::Pair>(&source->form)) {
      car_of(object) = shell_of(*pair->first);
      cdr_of(object) = shell_of(*pair->rest);
    } else if (const auto* vector = std::get_if<Datum::Vector>(&source->form)) {
      Value* item = vector_items(object);
      for (const Datum* each : vector->items) *item++ = shell_of(*each);
    }
  }
  return result;
}

const Datum& to_datum(Value value, std::deque<Datum>& arena, EmbeddedObjects* embedded) {
  std::unordered_map<Value, const Datum*> made;
  std::vector<std::pair<Value, Datum*>> unfilled;
  const auto shell_of = [&](Value object) {
    const Datum*& known = made[object];
    if (known == nullptr) {
      known = unfilled.emplace_back(object, &arena.emplace_back(shallow_datum(object, embedded)))
                  .second;
    }
    return known;
  };

  const Datum& result = *shell_of(value);
  while (!unfilled.empty()) {
    const auto [object, datum] = unfilled.back();
    unfilled.pop_back();
    if (auto* pair = std::get_if<Datum::Pair>(&datum->form)) {
      *pair = {shell_of(car_of(object)), shell_of(cdr_of(object))};
    } else if (auto* vector = std::get_if<Datum::Vector>(&datum->form)) {
      for (const Value item : std::span(vector_items(object), vector_size(object))) {
        vector->items.push_back(shell_of(item));
      }
    }
  }
  return result;
}

}  // namespace scm2cpp::hosted

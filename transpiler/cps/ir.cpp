#include "cps/ir.hpp"

#include <bit>

namespace scm2cpp::cps {

using tree::Datum;

bool Instruction::is_removable() const {
  if (primitive != nullptr) return primitive->effect == Effect::total;
  const Behaviour behaviour = describe(op).behaviour;
  return behaviour == Behaviour::pure || behaviour == Behaviour::load ||
         behaviour == Behaviour::make || behaviour == Behaviour::boxing;
}

bool Instruction::may_raise() const {
  const Behaviour behaviour = describe(op).behaviour;
  return primitive != nullptr || behaviour == Behaviour::check ||
         behaviour == Behaviour::comparison || behaviour == Behaviour::arithmetic;
}

bool Instruction::may_write() const {
  if (primitive != nullptr) return primitive->effect == Effect::writes;
  const Operation& operation = describe(op);
  return operation.behaviour == Behaviour::write ||
         (operation.behaviour == Behaviour::effect && operation.memory != AliasClass::none);
}

Label Function::add_block(Block block) {
  blocks.push_back(std::move(block));
  return Label(blocks.size() - 1);
}

// Index zero of each table is the `none` of its id.
Program::Program() : origins_(1) {
  variables_.push_back({});
  functions_.push_back({});
  sites_.push_back({});
  unassigned_ = add_variable("unassigned", Storage::constant);
  (*this)[unassigned_].type = Type(Kinds::unassigned);
}

bool Program::is_call_of(const Transfer& call, PrimitiveId id) const {
  if (call.kind != TransferKind::call) return false;
  const Primitive* callee = (*this)[call.operands[0]].primitive;
  return callee != nullptr && callee->id == id && callee->accepts(call.operands.size() - 1);
}

Var Program::add_variable(std::string_view name, Storage storage) {
  variables_.push_back({.name = name, .storage = storage});
  return Var(variables_.size() - 1);
}

Var Program::add_copy(Var original) {
  const Var copy = add_variable((*this)[original].name);
  (*this)[copy].type = (*this)[original].type;
  (*this)[copy].representation = (*this)[original].representation;
  return copy;
}

Function& Program::add_function(Var self, OriginId origin) {
  Function& function = functions_.push_back({});
  function.id = FunctionId(functions_.size() - 1);
  function.self = self;
  function.origin = origin;
  function.add_block();
  named_functions_[self] = function.id;
  (*this)[self].type = Type(Kinds::procedure);
  return function;
}

SiteId Program::add_site(const Site& site) {
  sites_.push_back(site);
  return SiteId(sites_.size() - 1);
}

OriginId Program::add_origin(const Origin& origin) {
  origins_.push_back(origin);
  return OriginId(origins_.size() - 1);
}

Var Program::add_constant(const Datum& datum) {
  const Var var = add_variable({}, Storage::constant);
  (*this)[var].datum = &datum;
  (*this)[var].type = Type::of(datum);
  return var;
}

Var Program::intern(Datum datum, std::uint64_t bits) {
  Var& var = atoms_[{datum.form.index(), bits}];
  if (var == Var::none) var = add_constant(data_.emplace_back(std::move(datum)));
  return var;
}

Var Program::fixnum(std::int64_t number) {
  return intern({Datum::Fixnum{number}}, static_cast<std::uint64_t>(number));
}

Var Program::flonum(double number) {
  return intern({Datum::Flonum{number}}, std::bit_cast<std::uint64_t>(number));
}

Var Program::character(char32_t code) { return intern({Datum::Character{code}}, code); }

Var Program::special(Datum::Special which) {
  return intern({which}, static_cast<std::uint64_t>(which));
}

Var Program::boolean(bool truth) {
  return special(truth ? Datum::Special::true_value : Datum::Special::false_value);
}

Var Program::list(std::span<const Datum* const> items) {
  const Datum* rest = (*this)[empty_list()].datum;
  for (std::size_t i = items.size(); i-- > 0;) {
    rest = &data_.emplace_back(Datum{Datum::Pair{items[i], rest}});
  }
  return constant(*rest);
}

Var Program::constant(const Datum& datum) {
  const auto& form = datum.form;
  if (const auto* which = std::get_if<Datum::Special>(&form)) return special(*which);
  if (const auto* number = std::get_if<Datum::Fixnum>(&form)) return fixnum(number->value);
  if (const auto* number = std::get_if<Datum::Flonum>(&form)) return flonum(number->value);
  if (const auto* letter = std::get_if<Datum::Character>(&form)) return character(letter->code);
  const auto* symbol = std::get_if<Datum::Symbol>(&form);
  Var& var = symbol != nullptr ? symbols_[symbol->utf8] : literals_[&datum];
  if (var == Var::none) var = add_constant(datum);
  return var;
}

}  // namespace scm2cpp::cps

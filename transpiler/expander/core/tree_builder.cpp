#include "expander/core/tree_builder.hpp"

#include <stdexcept>

#include "expander/core/conversion.hpp"

namespace scm2cpp::expander {

using Node = TreeBuilder::Node;

Node TreeBuilder::make(decltype(tree::Expression::form) form) const {
  // An expression takes about as much memory as three pieces of syntax.
  context_.charge(3);
  return &context_.arena->tree.expressions.emplace_back(tree::Expression{span_, std::move(form)});
}

tree::Variable* TreeBuilder::temporary(std::string_view name) const {
  return &context_.make_variable(name, span_);
}

Node TreeBuilder::constant(tree::Datum datum) const {
  return make(tree::Constant{&context_.make_datum(std::move(datum))});
}

Node TreeBuilder::quote(const Syntax& syntax) const {
  return make(tree::Constant{&to_datum(context_, syntax)});
}

Node TreeBuilder::unspecified() const { return constant({tree::Datum::Special::void_value}); }

Node TreeBuilder::boolean(bool value) const {
  return constant({value ? tree::Datum::Special::true_value : tree::Datum::Special::false_value});
}

Node TreeBuilder::integer(std::size_t value) const {
  return constant({tree::Datum::Fixnum{static_cast<std::int64_t>(value)}});
}

Node TreeBuilder::symbol(std::string_view text) const {
  return constant({tree::Datum::Symbol{std::string(text)}});
}

Node TreeBuilder::string(std::string_view text) const {
  return constant({tree::Datum::String{std::string(text)}});
}

Node TreeBuilder::reference(tree::Variable* variable) const {
  return make(tree::Reference{variable});
}

Node TreeBuilder::value_of(const Binding& binding) const {
  if (auto* variable = binding_as<tree::Variable>(binding)) return reference(variable);
  return make(tree::PrimitiveReference{std::get<const Primitive*>(binding)});
}

Node TreeBuilder::define(tree::Variable* variable, Operand value) const {
  return make(tree::Define{variable, value});
}

Node TreeBuilder::branch(Operand test, Operand consequent, Operand alternative) const {
  return make(tree::If{test, consequent, alternative});
}

Node TreeBuilder::let(tree::Variable* variable, Operand value, Operand body) const {
  return make(tree::Let{{{variable, value}}, body});
}

Node TreeBuilder::sequence(Expressions expressions) const {
  if (expressions.empty()) return unspecified();
  // Every expression belongs to the arena, where it is not constant.
  if (expressions.size() == 1) return const_cast<Node>(expressions.front());
  return make(tree::Sequence{std::move(expressions)});
}

Node TreeBuilder::lambda(std::vector<tree::Variable*> parameters, Operand body,
                         std::string_view name) const {
  return make(tree::Lambda{std::string(name), {{{std::move(parameters)}, body}}});
}

Node TreeBuilder::call(Operand procedure, Expressions arguments) const {
  return make(tree::Call{procedure, std::move(arguments)});
}

Node TreeBuilder::call_primitive(PrimitiveId id, Expressions arguments) const {
  return call(value_of(&primitive_row(id)), std::move(arguments));
}

Node TreeBuilder::call_internal(std::string_view library, std::string_view name,
                                Expressions arguments) const {
  const Binding binding = context_.libraries->internal_export(library, context_.intern(name));
  if (!is_value(binding)) throw std::logic_error("there is no procedure " + std::string(name));
  return call(value_of(binding), std::move(arguments));
}

Node TreeBuilder::violation(std::string_view who, std::string_view message,
                            const Expressions& irritants) const {
  Expressions arguments{symbol(who), string(message)};
  arguments.insert(arguments.end(), irritants.begin(), irritants.end());
  return call_primitive(PrimitiveId::violation, std::move(arguments));
}

}  // namespace scm2cpp::expander

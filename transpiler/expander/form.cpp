#include "expander/form.hpp"

#include <stdexcept>

#include "expander/conversion.hpp"
#include "expander/expression.hpp"
#include "expander/libraries/libraries.hpp"

namespace scm2cpp::expander {

using Node = Builder::Node;

Node Builder::make(decltype(tree::Expression::form) form) const {
  // An expression takes about as much memory as three pieces of syntax.
  context_.charge(3);
  return &context_.region->tree.expressions.emplace_back(tree::Expression{span_, std::move(form)});
}

tree::Variable* Builder::temporary(std::string_view name) const {
  return &context_.make_variable(name, span_);
}

Node Builder::constant(tree::Datum datum) const {
  return make(tree::Constant{&context_.make_datum(std::move(datum))});
}

Node Builder::quote(const Syntax& syntax) const {
  return make(tree::Constant{&to_datum(context_, syntax)});
}

Node Builder::unspecified() const { return constant({tree::Datum::Special::void_value}); }

Node Builder::boolean(bool value) const {
  return constant({value ? tree::Datum::Special::true_value : tree::Datum::Special::false_value});
}

Node Builder::integer(std::size_t value) const {
  return constant({tree::Datum::Fixnum{static_cast<std::int64_t>(value)}});
}

Node Builder::symbol(std::string_view text) const {
  return constant({tree::Datum::Symbol{std::string(text)}});
}

Node Builder::string(std::string_view text) const {
  return constant({tree::Datum::String{std::string(text)}});
}

Node Builder::reference(tree::Variable* variable) const { return make(tree::Reference{variable}); }

Node Builder::value_of(const Binding& binding) const {
  if (auto* variable = binding_as<tree::Variable>(binding)) return reference(variable);
  return make(tree::PrimitiveReference{std::get<const Primitive*>(binding)});
}

Node Builder::define(tree::Variable* variable, Operand value) const {
  return make(tree::Define{variable, value});
}

Node Builder::branch(Operand test, Operand consequent, Operand alternative) const {
  return make(tree::If{test, consequent, alternative});
}

Node Builder::let(tree::Variable* variable, Operand value, Operand body) const {
  return make(tree::Let{{{variable, value}}, body});
}

Node Builder::sequence(Expressions expressions) const {
  if (expressions.empty()) return unspecified();
  // Every expression belongs to the arena, where it is not constant.
  if (expressions.size() == 1) return const_cast<Node>(expressions.front());
  return make(tree::Sequence{std::move(expressions)});
}

Node Builder::lambda(std::vector<tree::Variable*> parameters, Operand body,
                     std::string_view name) const {
  return make(tree::Lambda{std::string(name), {{{std::move(parameters)}, body}}});
}

Node Builder::call(Operand procedure, Expressions arguments) const {
  return make(tree::Call{procedure, std::move(arguments)});
}

Node Builder::call_primitive(std::string_view name, Expressions arguments) const {
  const Primitive* primitive = find_primitive(name);
  if (!primitive) throw std::logic_error("there is no primitive " + std::string(name));
  return call(value_of(primitive), std::move(arguments));
}

Node Builder::call_internal(std::string_view library, std::string_view name,
                            Expressions arguments) const {
  const Binding binding = context_.libraries->internal(library).find_export(context_.intern(name));
  if (!is_value(binding)) throw std::logic_error("there is no procedure " + std::string(name));
  return call(value_of(binding), std::move(arguments));
}

Node Builder::violation(std::string_view who, std::string_view message,
                        const Expressions& irritants) const {
  Expressions arguments{symbol(who), string(message)};
  arguments.insert(arguments.end(), irritants.begin(), irritants.end());
  return call_primitive("%violation", std::move(arguments));
}

Form::Form(Context& context, const Keyword& keyword, const Syntax& whole, const Scope& scope)
    : context_(&context),
      keyword_(&keyword),
      whole_(&whole),
      scope_(&scope),
      operands_(items_of(*whole.pair()->rest)) {
  context.charge(operands_.size());
  if (whole.is_list()) return;
  if (tail_of(whole).is_cycle()) context.reject(Message::circular_code, whole);
  reject(Message::dotted_form, tail_of(whole), keyword.name);
}

const Syntax& Form::operand(std::size_t index, std::string_view what) const {
  if (index >= size()) reject_missing(*whole_, what);
  return *operands_[index];
}

SyntaxSpan Form::operands_from(std::size_t index) const {
  return SyntaxSpan(operands_).subspan(std::min(index, size()));
}

SyntaxSpan Form::operands_from(std::size_t index, std::string_view what) const {
  if (index >= size()) reject_missing(*whole_, what);
  return operands_from(index);
}

void Form::expect_at_most(std::size_t count) const {
  if (size() <= count) return;
  reject(Message::extra_part, *operands_[count], keyword_->name, abbreviate(*operands_[count]));
}

SyntaxList Form::list(const Syntax& part, std::string_view what) const {
  return list(part, what, 0);
}

SyntaxList Form::list(const Syntax& part, std::string_view what, std::size_t min_length,
                      std::size_t max_length) const {
  if (!part.is_list() || part.length() < min_length || part.length() > max_length) {
    reject_part(part, what);
  }
  context_->charge(part.length());
  return items_of(part);
}

const Syntax& Form::identifier(const Syntax& part, std::string_view what) const {
  if (!part.name()) reject_part(part, what);
  return part;
}

void Form::reject_part(const Syntax& part, std::string_view what) const {
  reject(Message::wrong_part, part, keyword_->name, what, abbreviate(part));
}

void Form::reject_missing(const Syntax& within, std::string_view what) const {
  reject(Message::missing_part, within, keyword_->name, what);
}

void Form::show_shape(source::Diagnostic& diagnostic, const Syntax& part) const {
  // The user wrote the part, but a macro put it into this form.
  if (!part.origin) context_->note_macros(diagnostic, *whole_);
  diagnostic.note(Message::right_shape, {}, keyword_->shape);
  throw Rejected{};
}

tree::Expression* Form::expand(const Syntax& part) const {
  return expand_expression(*context_, part, *scope_);
}

}  // namespace scm2cpp::expander

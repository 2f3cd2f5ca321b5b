// A use of a built-in form, with the checks of its shape and the makers of its tree.
#pragma once

#include "expander/context.hpp"
#include "expander/scope.hpp"

namespace scm2cpp::expander {

using Expressions = std::vector<const tree::Expression*>;

// Makes expressions that all have one span.
class Builder {
 public:
  using Node = tree::Expression*;
  using Operand = const tree::Expression*;

  Builder(Context& context, source::Span span) : context_(context), span_(span) {}

  [[nodiscard]] Node make(decltype(tree::Expression::form) form) const;
  [[nodiscard]] tree::Variable* temporary(std::string_view name) const;

  [[nodiscard]] Node constant(tree::Datum datum) const;
  [[nodiscard]] Node quote(const Syntax& syntax) const;
  [[nodiscard]] Node unspecified() const;
  [[nodiscard]] Node boolean(bool value) const;
  [[nodiscard]] Node integer(std::size_t value) const;
  [[nodiscard]] Node symbol(std::string_view text) const;
  [[nodiscard]] Node string(std::string_view text) const;

  [[nodiscard]] Node reference(tree::Variable* variable) const;
  // For a variable or a primitive.
  [[nodiscard]] Node value_of(const Binding& binding) const;
  [[nodiscard]] Node define(tree::Variable* variable, Operand value) const;
  [[nodiscard]] Node branch(Operand test, Operand consequent, Operand alternative) const;
  [[nodiscard]] Node let(tree::Variable* variable, Operand value, Operand body) const;
  [[nodiscard]] Node sequence(Expressions expressions) const;
  [[nodiscard]] Node lambda(std::vector<tree::Variable*> parameters, Operand body,
                            std::string_view name = {}) const;

  [[nodiscard]] Node call(Operand procedure, Expressions arguments) const;
  [[nodiscard]] Node call_primitive(std::string_view name, Expressions arguments) const;
  // Calls an export of the library (scm2cpp internal LIBRARY).
  [[nodiscard]] Node call_internal(std::string_view library, std::string_view name,
                                   Expressions arguments) const;
  // Raises an assertion violation.
  [[nodiscard]] Node violation(std::string_view who, std::string_view message,
                               const Expressions& irritants) const;

 private:
  Context& context_;
  source::Span span_;
};

// Each check takes words for what belongs in the place, such as "a test". If that is not there, it
// reports so, shows the right shape and throws Rejected.
class Form {
 public:
  Form(Context& context, const Keyword& keyword, const Syntax& whole, const Scope& scope);

  [[nodiscard]] Context& context() const { return *context_; }
  [[nodiscard]] const Keyword& keyword() const { return *keyword_; }
  [[nodiscard]] const Syntax& whole() const { return *whole_; }
  [[nodiscard]] const Scope& scope() const { return *scope_; }
  [[nodiscard]] Builder builder() const { return {*context_, whole_->span}; }

  // The parts after the keyword.
  [[nodiscard]] std::size_t size() const { return operands_.size(); }
  [[nodiscard]] const Syntax& operand(std::size_t index, std::string_view what) const;
  [[nodiscard]] SyntaxSpan operands_from(std::size_t index) const;
  // The same, of which there must be at least one.
  [[nodiscard]] SyntaxSpan operands_from(std::size_t index, std::string_view what) const;
  void expect_at_most(std::size_t count) const;

  [[nodiscard]] SyntaxList list(const Syntax& part, std::string_view what) const;
  [[nodiscard]] SyntaxList list(const Syntax& part, std::string_view what, std::size_t min_length,
                                std::size_t max_length = SIZE_MAX) const;
  const Syntax& identifier(const Syntax& part, std::string_view what = "a variable") const;

  [[noreturn]] void reject_part(const Syntax& part, std::string_view what) const;
  [[noreturn]] void reject_missing(const Syntax& within, std::string_view what) const;
  template <class... Types>
  [[noreturn]] void reject(Message message, const Syntax& part, const Types&... arguments) const {
    show_shape(context_->report(message, part, arguments...), part);
  }

  // The tree for a part that is an expression, in the form's own scope.
  [[nodiscard]] tree::Expression* expand(const Syntax& part) const;

 private:
  [[noreturn]] void show_shape(source::Diagnostic& diagnostic, const Syntax& part) const;

  Context* context_;
  const Keyword* keyword_;
  const Syntax* whole_;
  const Scope* scope_;
  SyntaxList operands_;
};

}  // namespace scm2cpp::expander

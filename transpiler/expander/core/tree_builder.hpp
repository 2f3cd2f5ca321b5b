// Makes the nodes of the core tree.
#pragma once

#include <string_view>
#include <vector>

#include "expander/core/context.hpp"

namespace scm2cpp::expander {

using Expressions = std::vector<const tree::Expression*>;

// Makes expressions that all have one span.
class TreeBuilder {
 public:
  using Node = tree::Expression*;
  using Operand = const tree::Expression*;

  TreeBuilder(Context& context, source::Span span) : context_(context), span_(span) {}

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
  [[nodiscard]] Node call_primitive(PrimitiveId id, Expressions arguments) const;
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

}  // namespace scm2cpp::expander

// A use of a special form, with the checks of its shape.
#pragma once

#include "expander/core/context.hpp"
#include "expander/core/scope.hpp"
#include "expander/core/tree_builder.hpp"

namespace scm2cpp::expander {

// The `what` of a check describes the part that is expected, such as "a test". A check that fails
// reports that, adds the form's right shape as a note, and throws Rejected.
class Form {
 public:
  Form(Context& context, const Keyword& keyword, const Syntax& whole, const Scope& scope);

  [[nodiscard]] Context& context() const { return *context_; }
  [[nodiscard]] const Keyword& keyword() const { return *keyword_; }
  [[nodiscard]] const Syntax& whole() const { return *whole_; }
  [[nodiscard]] const Scope& scope() const { return *scope_; }
  [[nodiscard]] TreeBuilder builder() const { return {*context_, whole_->span}; }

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

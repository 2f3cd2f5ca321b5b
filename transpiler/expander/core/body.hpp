// Bodies and top levels: forms that mix definitions and expressions.
//
// They are expanded in two passes. The first, the scan, expands each form just far enough to see
// what it defines, and binds those names. The second expands the rest, when all the names are
// known.
#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "expander/core/deferred_form.hpp"
#include "expander/core/form.hpp"

namespace scm2cpp::expander {

class Definitions {
 public:
  // For the forms of a top level.
  Definitions(Context& context, TopLevel& top);
  // For a body within a scope.
  Definitions(Context& context, const Scope& outer);
  Definitions(const Definitions&) = delete;
  Definitions& operator=(const Definitions&) = delete;
  ~Definitions();

  // The first pass.
  void scan(SyntaxSpan forms);
  // The same in steps, for a top level.
  void scan_part(SyntaxSpan forms);
  void finish_scan();

  // A defining form calls these: first it binds its names, then it defers the expansion of their
  // values. Each variable is recorded as defined by the next call of defer_definition().
  tree::Variable* define_variable(const Syntax& identifier);
  tree::Variable* define_hidden_variable(std::string_view name, source::Span span);
  void define_keyword(const Syntax& identifier, const Binding& binding);
  void defer_definition(const Syntax& syntax, DeferredForm::SecondPass second_pass);
  // For let-syntax. If its body ends with a definition, as R6RS allows, what that defines is
  // defined here. Otherwise it is an expression.
  void scan_nested(const Form& form, std::unique_ptr<LocalScope> keywords, SyntaxSpan body);

  [[nodiscard]] bool is_top_level() const { return !locals_; }
  [[nodiscard]] const Scope& scope() const { return locals_ ? locals_->scope() : top_.scope(); }
  [[nodiscard]] std::deque<DeferredForm>& deferred() { return deferred_; }

  // The second pass of a body.
  [[nodiscard]] tree::Expression* expand_as_body(source::Span span);

 private:
  struct Nested {
    std::unique_ptr<LocalScope> keywords;
    std::unique_ptr<Definitions> body;
  };

  void scan_each(SyntaxSpan forms);
  void scan_form(const Syntax& syntax, SyntaxList& pending);
  void defer_expression(const Syntax& syntax, DeferredForm::SecondPass second_pass);
  void adopt(Definitions& nested);
  void keep_open();

  Context& context_;
  TopLevel& top_;
  std::optional<LocalScope> locals_;
  std::vector<Nested> nested_;
  std::deque<DeferredForm> deferred_;
  std::vector<tree::Variable*> new_variables_;
  const Syntax* final_definition_ = nullptr;  // The last form so far, if it is a definition.
};

[[nodiscard]] tree::Expression* expand_body(const Form& form, SyntaxSpan body, const Scope& scope);

}  // namespace scm2cpp::expander

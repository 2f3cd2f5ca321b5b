// Bodies and top levels: forms that mix definitions and expressions.
//
// They are expanded in two passes. The first uncovers each form just enough to see what it defines,
// and binds those names. The second expands what was put off, when all the names are known.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>

#include "expander/form.hpp"
#include "expander/top_level.hpp"

namespace scm2cpp::expander {

// A form that has been through the first pass.
class Deferred {
 public:
  // Appends its Defines and other expressions.
  using Expander = std::function<void(Expressions&)>;

  Deferred(const Syntax& syntax, TopLevel& top, std::vector<tree::Variable*> variables,
           Expander expander);

  // Does the second pass, the first time only.
  const Expressions& expand(Context& context);
  [[nodiscard]] const std::vector<tree::Variable*>& variables() const { return variables_; }
  [[nodiscard]] bool is_expanding() const { return !expander_ && !result_; }

 private:
  const Syntax* syntax_;
  TopLevel* top_;
  TopLevel::Time time_;
  std::vector<tree::Variable*> variables_;
  Expander expander_;
  std::optional<Expressions> result_;
};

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

  // For the forms that define. A variable belongs to the next form that is deferred.
  tree::Variable* define_variable(const Syntax& identifier);
  tree::Variable* define_hidden_variable(std::string_view name, source::Span span);
  void define_keyword(const Syntax& identifier, const Binding& binding);
  void defer_definition(const Syntax& syntax, Deferred::Expander expander);
  // For let-syntax. If its body ends with a definition, as R6RS allows, what that defines is
  // defined here. Otherwise it is an expression.
  void scan_nested(const Form& form, std::unique_ptr<Block> keywords, SyntaxSpan body);

  [[nodiscard]] bool is_top_level() const { return !block_; }
  [[nodiscard]] const Scope& scope() const { return block_ ? block_->scope() : top_.scope(); }
  [[nodiscard]] std::deque<Deferred>& deferred() { return deferred_; }

  // The second pass of a body.
  [[nodiscard]] tree::Expression* expand_as_body(source::Span span);

 private:
  struct Nested {
    std::unique_ptr<Block> keywords;
    std::unique_ptr<Definitions> body;
  };

  void scan_each(SyntaxSpan forms);
  void scan_form(const Syntax& syntax, SyntaxList& pending);
  void defer_expression(const Syntax& syntax, Deferred::Expander expander);
  void adopt(Definitions& nested);
  void keep_open();

  Context& context_;
  TopLevel& top_;
  std::optional<Block> block_;
  std::vector<Nested> nested_;
  std::deque<Deferred> deferred_;
  std::vector<tree::Variable*> new_variables_;
  const Syntax* final_definition_ = nullptr;  // The last form so far, if it is a definition.
};

// The second pass.
[[nodiscard]] Expressions expand_all(Context& context, std::deque<Deferred>& forms);

[[nodiscard]] tree::Expression* expand_body(const Form& form, SyntaxSpan body, const Scope& scope);

}  // namespace scm2cpp::expander

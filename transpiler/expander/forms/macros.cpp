// The forms that bind keywords to macros.
#include <algorithm>
#include <array>

#include "expander/core/body.hpp"
#include "expander/core/expression.hpp"
#include "expander/forms/keywords.hpp"
#include "expander/forms/syntax_case.hpp"
#include "expander/macros/syntax_rules.hpp"

namespace scm2cpp::expander {
namespace {

std::unique_ptr<LocalScope> bind_keywords(const Form& form);

// What the right-hand side of a keyword's binding stands for. `top_level` is null for a local one.
Binding expand_transformer(const Form& form, const Syntax& keyword, const Syntax& transformer,
                           const Scope& scope, Definitions* top_level = nullptr) {
  Context& context = form.context();
  try {
    // (define-syntax a b) makes `a` a second name for the keyword `b`, even if `b` is an identifier
    // macro that could be expanded here.
    if (const Name* name = transformer.name()) {
      const Binding other = resolve(*name, scope).binding;
      if (is_bound(other) && !is_value(other) && !binding_as<const PatternVariable>(other))
        return other;
    }
    const auto [syntax, head] = uncover(context, transformer, scope);
    if (head && head->name == "syntax-rules") {
      return &make_syntax_rules(Form(context, *head, *syntax, scope), keyword.span);
    }
    const bool binds_keywords =
        head && (head->name == "let-syntax" || head->name == "letrec-syntax");
    if (binds_keywords && syntax->is_list() && syntax->length() == 3) {
      const Nesting nesting(context, *syntax);
      const Form around(context, *head, *syntax, scope);
      const std::unique_ptr<LocalScope> keywords = bind_keywords(around);
      keep_for_templates(context, keywords->scope());
      return expand_transformer(form, keyword, around.operand(1, {}), keywords->scope(), top_level);
    }
    if (!syntax->pair() && !syntax->name()) {
      form.reject_part(*syntax, "a transformer, such as (syntax-rules ...)");
    }
    const auto [macro, prepare] = context.transformers->define(keyword, *syntax, scope);
    if (top_level) {
      top_level->defer_definition(form.whole(), [prepare = prepare](Expressions&) { prepare(); });
    } else {
      prepare();
    }
    return macro;
  } catch (const Rejected&) {
    return Faulty{};
  }
}

// (define-syntax keyword transformer)
void define_syntax(const Form& form, Definitions& definitions) {
  const Syntax& first = form.operand(0, "a keyword");
  const Syntax& keyword = first.pair() ? *first.pair()->first : first;
  Binding binding = Faulty{};
  try {
    form.identifier(first, "a keyword");
    form.expect_at_most(2);
    binding = expand_transformer(form, keyword, form.operand(1, "a transformer"), form.scope(),
                                 definitions.is_top_level() ? &definitions : nullptr);
  } catch (const Rejected&) {
    if (!keyword.name()) throw;
  }
  definitions.define_keyword(keyword, binding);
}

// (let-syntax ((keyword transformer) ...) body ...)
// (letrec-syntax ((keyword transformer) ...) body ...)
std::unique_ptr<LocalScope> bind_keywords(const Form& form) {
  auto locals = std::make_unique<LocalScope>(form.context(), form.scope());
  const Scope& scope = form.keyword().name == "letrec-syntax" ? locals->scope() : form.scope();
  for (const Syntax* clause :
       form.list(form.operand(0, "a list of bindings"), "a list of bindings")) {
    const SyntaxList parts = form.list(*clause, "a binding (keyword transformer)", 2, 2);
    const Syntax& keyword = form.identifier(*parts[0], "a keyword");
    locals->bind(keyword, expand_transformer(form, keyword, *parts[1], scope));
  }
  return locals;
}

tree::Expression* expand_let_syntax(const Form& form) {
  return expand_body(form, form.operands_from(1), bind_keywords(form)->scope());
}

void define_let_syntax(const Form& form, Definitions& definitions) {
  std::unique_ptr<LocalScope> keywords = bind_keywords(form);
  definitions.scan_nested(form, std::move(keywords), form.operands_from(1, "a body"));
}

// (syntax-error message irritant ...)
SyntaxList splice_syntax_error(const Form& form) {
  const Syntax& message = form.operand(0, "a message");
  const auto* string = message.literal<tree::Datum::String>();
  if (!string) form.reject_part(message, "a string");
  std::string text = string->utf8;
  for (const Syntax* irritant : form.operands_from(1)) text += " " + abbreviate(*irritant);
  form.context().reject(Message::syntax_error, form.whole(), text);
}

// (%if-identifier form yes no)
SyntaxList splice_if_identifier(const Form& form) {
  return {&form.operand(form.operand(0, "a form").name() ? 1 : 2, "a branch")};
}

// (%if-among identifier (identifier ...) yes no)
SyntaxList splice_if_among(const Form& form) {
  const Name* name = form.operand(0, "an identifier").name();
  const SyntaxList others = form.list(form.operand(1, "a list"), "a list");
  const bool is_among = name && std::any_of(others.begin(), others.end(), [&](const Syntax* each) {
                          return each->name() == name;
                        });
  return {&form.operand(is_among ? 2 : 3, "a branch")};
}

constexpr std::array macro_forms{
    Keyword{.name = "%if-identifier",
            .shape = "(%if-identifier form yes no)",
            .splice = splice_if_identifier},
    Keyword{.name = "%if-among",
            .shape = "(%if-among identifier (identifier ...) yes no)",
            .splice = splice_if_among},
    Keyword{.name = "define-syntax",
            .shape = "(define-syntax keyword (syntax-rules (literal ...) (pattern template) ...))",
            .define = define_syntax},
    Keyword{.name = "let-syntax",
            .shape = "(let-syntax ((keyword transformer) ...) body ...)",
            .expand = expand_let_syntax,
            .define = define_let_syntax},
    Keyword{.name = "letrec-syntax",
            .shape = "(letrec-syntax ((keyword transformer) ...) body ...)",
            .expand = expand_let_syntax,
            .define = define_let_syntax},
    Keyword{.name = "syntax-error",
            .shape = "(syntax-error \"message\" irritant ...)",
            .splice = splice_syntax_error},
    Keyword{.name = "syntax-rules",
            .shape = "(define-syntax keyword (syntax-rules (literal ...) (pattern template) ...))",
            .expand = expand_syntax_rules_procedure},
    Keyword{.name = "...", .shape = "(syntax-rules () ((_ item ...) (list item ...)))"},
    Keyword{.name = "_", .shape = "(syntax-rules () ((_ item) item))"},
};

}  // namespace

std::span<const Keyword> macro_keywords() { return macro_forms; }

}  // namespace scm2cpp::expander

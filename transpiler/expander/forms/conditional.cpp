// The forms that choose among branches.
#include <array>
#include <unordered_map>

#include "expander/core/body.hpp"
#include "expander/core/conversion.hpp"
#include "expander/core/expression.hpp"
#include "expander/forms/keywords.hpp"
#include "primitives/numbers/numerals.hpp"
#include "tree/datum_printer.hpp"

namespace scm2cpp::expander {
namespace {

// (if test consequent alternative)
tree::Expression* expand_if(const Form& form) {
  const TreeBuilder build = form.builder();
  const Syntax& test_syntax = form.operand(0, "a test");
  const Syntax& consequent_syntax = form.operand(1, "a consequent");
  form.expect_at_most(3);
  const tree::Expression* test = form.expand(test_syntax);
  const tree::Expression* consequent = form.expand(consequent_syntax);
  return build.branch(test, consequent,
                      form.size() == 3 ? form.expand(form.operand(2, {})) : build.unspecified());
}

// (when test body ...)
// (unless test body ...)
tree::Expression* expand_when(const Form& form) {
  const TreeBuilder build = form.builder();
  const tree::Expression* test = form.expand(form.operand(0, "a test"));
  const tree::Expression* body = expand_body(form, form.operands_from(1), form.scope());
  return form.keyword().name == "when" ? build.branch(test, body, build.unspecified())
                                       : build.branch(test, build.unspecified(), body);
}

tree::Expression* first_true(const TreeBuilder& build, const tree::Expression* test,
                             const tree::Expression* otherwise) {
  tree::Variable* value = build.temporary("test");
  return build.let(value, test,
                   build.branch(build.reference(value), build.reference(value), otherwise));
}

// (and test ...)
// (or test ...)
tree::Expression* expand_and_or(const Form& form) {
  const TreeBuilder build = form.builder();
  const bool is_and = form.keyword().name == "and";
  if (form.size() == 0) return build.boolean(is_and);
  const Nesting nesting(form.context(), form.whole(), form.size());
  const Expressions tests = expand_each(form.context(), form.operands_from(0), form.scope());
  tree::Expression* result = build.sequence({tests.back()});
  for (std::size_t i = tests.size() - 1; i-- > 0;) {
    result = is_and ? build.branch(tests[i], result, build.boolean(false))
                    : first_true(build, tests[i], result);
  }
  return result;
}

bool is_else_clause(const Form& form, SyntaxSpan clauses, std::size_t index, const Scope& scope) {
  if (!is_keyword(*clauses[index]->pair()->first, scope, "else")) return false;
  if (index + 1 < clauses.size()) {
    form.reject(Message::clause_after_else, *clauses[index + 1], form.keyword().name);
  }
  return true;
}

// The call that a clause (test => receiver) makes, or null for a clause of another shape.
tree::Expression* expand_arrow(const Form& form, const Syntax& clause, const SyntaxList& parts,
                               tree::Variable* value, const Scope& scope) {
  if (parts.size() < 2 || !is_keyword(*parts[1], scope, "=>")) return nullptr;
  if (parts.size() != 3) form.reject_part(clause, "a clause with one procedure after `=>`");
  const TreeBuilder build(form.context(), parts[2]->span);
  return build.call(expand_expression(form.context(), *parts[2], scope), {build.reference(value)});
}

tree::Expression* expand_clause_body(const Form& form, const Syntax& clause,
                                     const SyntaxList& parts, const Scope& scope) {
  if (parts.size() < 2) form.reject_missing(clause, "an expression in this clause");
  return expand_body(form, SyntaxSpan(parts).subspan(1), scope);
}

struct CondClause {
  const tree::Expression* test;
  tree::Variable* value;  // Holds the test's value, if the result needs it.
  const tree::Expression* result;
};

CondClause expand_cond_clause(const Form& form, const Syntax& clause, const SyntaxList& parts,
                              const Scope& scope) {
  const TreeBuilder build = form.builder();
  const tree::Expression* test = expand_expression(form.context(), *parts[0], scope);
  tree::Variable* value = build.temporary("test");
  if (parts.size() == 1) return {test, value, build.reference(value)};
  if (const auto* call = expand_arrow(form, clause, parts, value, scope))
    return {test, value, call};
  return {test, nullptr, expand_clause_body(form, clause, parts, scope)};
}

// `guard` wants a thunk for the chosen clause, or #f, so that it can leave the handler first.
enum class ClauseResult : bool { value, thunk };

tree::Expression* expand_cond_clauses(const Form& form, SyntaxSpan clauses, const Scope& scope,
                                      ClauseResult kind) {
  const auto wrap = [&](const tree::Expression* result) {
    return kind == ClauseResult::thunk ? form.builder().lambda({}, result)
                                       : form.builder().sequence({result});
  };
  const Nesting nesting(form.context(), form.whole(), clauses.size());
  std::vector<CondClause> expanded;
  tree::Expression* result =
      kind == ClauseResult::thunk ? form.builder().boolean(false) : form.builder().unspecified();
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const SyntaxList parts = form.list(*clauses[i], "a clause (test expression ...)", 1);
    if (is_else_clause(form, clauses, i, scope)) {
      result = wrap(expand_clause_body(form, *clauses[i], parts, scope));
    } else {
      expanded.push_back(expand_cond_clause(form, *clauses[i], parts, scope));
    }
  }
  for (std::size_t i = expanded.size(); i-- > 0;) {
    const TreeBuilder build(form.context(), clauses[i]->span);
    const auto [test, value, body] = expanded[i];
    const tree::Expression* consequent = wrap(body);
    result = value
                 ? build.let(value, test, build.branch(build.reference(value), consequent, result))
                 : build.branch(test, consequent, result);
  }
  return result;
}

// (cond (test expression ...) ... (else expression ...))
tree::Expression* expand_cond(const Form& form) {
  return expand_cond_clauses(form, form.operands_from(0, "a clause"), form.scope(),
                             ClauseResult::value);
}

// (guard (variable clause ...) body ...)
tree::Expression* expand_guard(const Form& form) {
  const TreeBuilder build = form.builder();
  constexpr std::string_view head_shape = "a variable and clauses in parentheses";
  const SyntaxList head = form.list(form.operand(0, head_shape), head_shape, 1);
  LocalScope locals(form.context(), form.scope());
  tree::Variable* condition = locals.bind_variable(form.identifier(*head[0]));
  const tree::Expression* handler =
      expand_cond_clauses(form, SyntaxSpan(head).subspan(1), locals.scope(), ClauseResult::thunk);
  const tree::Expression* body = expand_body(form, form.operands_from(1), form.scope());
  return build.call_internal("control", "%guard",
                             {build.lambda({}, body), build.lambda({condition}, handler)});
}

// The data of a `case`, each of which only its first clause can match.
class CaseData {
 public:
  explicit CaseData(const Form& form) : form_(form) {}

  std::vector<const tree::Datum*> add(const Syntax& list) {
    std::vector<const tree::Datum*> data;
    for (const Syntax* item : form_.list(list, "a list of data")) {
      const tree::Datum& datum = to_datum(form_.context(), *item);
      if (is_new(*item, datum)) data.push_back(&datum);
    }
    return data;
  }

 private:
  bool is_new(const Syntax& item, const tree::Datum& datum) {
    const bool is_compound = item.pair() || item.vector() || item.is_cycle() ||
                             item.literal<tree::Datum::String>() ||
                             item.literal<tree::Datum::Bytevector>();
    if (is_compound) return true;
    const auto* numeral = item.literal<tree::Datum::Numeral>();
    // No datum is written with a space at its start.
    const auto [entry, is_first] = seen_.try_emplace(
        numeral ? " " + numeral_identity(numeral->text) : tree::to_text(datum), item.span);
    if (!is_first && !form_.context().is_builtin(item.span)) {
      form_.context()
          .report(Message::duplicate_datum, item, tree::to_text(datum))
          .note(Message::first_datum_here, entry->second);
    }
    return is_first;
  }

  const Form& form_;
  std::unordered_map<std::string, source::Span> seen_;
};

// (case key ((datum ...) expression ...) ... (else expression ...))
tree::Expression* expand_case(const Form& form) {
  const TreeBuilder build = form.builder();
  const tree::Expression* key = form.expand(form.operand(0, "a key"));
  const SyntaxSpan clauses = form.operands_from(1, "a clause");
  tree::Variable* value = build.temporary("key");
  bool needs_value = false;
  CaseData data(form);
  tree::Case result{key, {}, build.unspecified()};
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const SyntaxList parts = form.list(*clauses[i], "a clause ((datum ...) expression ...)", 1);
    const bool is_else = is_else_clause(form, clauses, i, form.scope());
    std::vector<const tree::Datum*> matched;
    if (!is_else) matched = data.add(*parts[0]);
    const tree::Expression* body = expand_arrow(form, *clauses[i], parts, value, form.scope());
    needs_value = needs_value || body;
    if (!body) body = expand_clause_body(form, *clauses[i], parts, form.scope());
    if (is_else) result.otherwise = body;
    if (!matched.empty()) result.clauses.push_back({std::move(matched), body});
  }
  if (!needs_value) return build.make(std::move(result));
  result.key = build.reference(value);
  return build.let(value, key, build.make(std::move(result)));
}

// A clause of `if-let*`: variable, (expression) or (variable expression).
CondClause expand_test_binding(const Form& form, const Syntax& clause, LocalScope& locals) {
  Context& context = form.context();
  if (clause.name()) return {expand_expression(context, clause, locals.scope()), nullptr, nullptr};
  const SyntaxList parts =
      form.list(clause, "a variable, (expression) or (variable expression)", 1, 2);
  if (parts.size() == 1) {
    return {expand_expression(context, *parts[0], locals.scope()), nullptr, nullptr};
  }
  const std::string_view name = form.identifier(*parts[0]).name()->text;
  const tree::Expression* test = expand_initialiser(context, *parts[1], locals.scope(), name);
  locals.nest();
  return {test, locals.bind_variable(*parts[0]), nullptr};
}

// (if-let* (clause ...) consequent alternative)
// (when-let* (clause ...) body ...)
tree::Expression* expand_if_let(const Form& form) {
  const TreeBuilder build = form.builder();
  const bool is_if = form.keyword().name == "if-let*";
  const SyntaxList clauses = form.list(form.operand(0, "a list of clauses"), "a list of clauses");
  if (is_if) form.expect_at_most(3);
  const Nesting nesting(form.context(), form.whole(), 2 * clauses.size());
  LocalScope locals(form.context(), form.scope());
  std::vector<CondClause> tests;
  for (const Syntax* clause : clauses) tests.push_back(expand_test_binding(form, *clause, locals));
  tree::Expression* result =
      is_if ? expand_expression(form.context(), form.operand(1, "a consequent"), locals.scope())
            : expand_body(form, form.operands_from(1), locals.scope());
  // The clauses share the alternative as a procedure, which sees none of their variables.
  const auto* alternative = is_if && form.size() == 3 ? form.expand(form.operand(2, {})) : nullptr;
  tree::Variable* otherwise = build.temporary("otherwise");
  for (std::size_t i = tests.size(); i-- > 0;) {
    const tree::Expression* failure =
        alternative ? build.call(build.reference(otherwise), {}) : build.unspecified();
    tree::Variable* value = tests[i].value;
    result = build.branch(value ? build.reference(value) : tests[i].test, result, failure);
    if (value) result = build.let(value, tests[i].test, result);
  }
  return alternative ? build.let(otherwise, build.lambda({}, alternative), result) : result;
}

constexpr std::array conditional_forms{
    Keyword{.name = "if", .shape = "(if test consequent alternative)", .expand = expand_if},
    Keyword{.name = "when", .shape = "(when test body ...)", .expand = expand_when},
    Keyword{.name = "unless", .shape = "(unless test body ...)", .expand = expand_when},
    Keyword{.name = "and", .shape = "(and test ...)", .expand = expand_and_or},
    Keyword{.name = "or", .shape = "(or test ...)", .expand = expand_and_or},
    Keyword{.name = "cond",
            .shape = "(cond (test expression ...) ... (else expression ...))",
            .expand = expand_cond},
    Keyword{.name = "case",
            .shape = "(case key ((datum ...) expression ...) ... (else expression ...))",
            .expand = expand_case},
    Keyword{.name = "guard",
            .shape = "(guard (variable (test expression ...) ...) body ...)",
            .expand = expand_guard},
    Keyword{.name = "if-let*",
            .shape = "(if-let* ((variable expression) ...) consequent alternative)",
            .expand = expand_if_let,
            .is_extension = true},
    Keyword{.name = "when-let*",
            .shape = "(when-let* ((variable expression) ...) body ...)",
            .expand = expand_if_let,
            .is_extension = true},
    Keyword{.name = "else", .shape = "(cond clause ... (else expression ...))"},
    Keyword{.name = "=>", .shape = "(cond (test => procedure) clause ...)"},
};

}  // namespace

std::span<const Keyword> conditional_keywords() { return conditional_forms; }

}  // namespace scm2cpp::expander

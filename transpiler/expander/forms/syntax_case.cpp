// syntax-case and its templates. To a transformer, syntax is lists and vectors of identifiers and
// literals, so a template becomes list operations, and a pattern a description for %match.
#include <array>
#include <utility>

#include "expander/conversion.hpp"
#include "expander/expression.hpp"
#include "expander/forms/syntax_case.hpp"
#include "expander/keywords.hpp"
#include "expander/libraries/libraries.hpp"
#include "expander/macros/syntax_rules.hpp"
#include "expander/macros/template.hpp"
#include "expander/macros/transformers.hpp"

namespace scm2cpp::expander {
namespace {

tree::Expression* call_transformers(const Builder& build, std::string_view name,
                                    Expressions arguments) {
  return build.call_internal("transformers", name, std::move(arguments));
}

// The description that %match takes: a vector whose first item says what kind it is.
class PatternDescriber {
 public:
  PatternDescriber(Context& context, const Scope& scope) : context_(context), scope_(scope) {}

  const tree::Datum* describe(const Pattern& pattern) {
    const Nesting nesting(context_, *pattern.syntax);
    switch (pattern.kind) {
      case Pattern::Kind::anything: return tagged("anything", {});
      case Pattern::Kind::variable: return tagged("variable", {number(pattern.first_variable)});
      case Pattern::Kind::constant:
        return tagged("constant", {&to_datum(context_, *pattern.syntax)});
      case Pattern::Kind::keyword:
        return tagged(
            "keyword",
            {&to_datum(context_, *pattern.syntax),
             number(context_.transformers->note_template_identifier(*pattern.syntax, scope_))});
      case Pattern::Kind::vector: return tagged("vector", {describe_list(pattern)});
      case Pattern::Kind::list: return describe_list(pattern);
    }
    return nullptr;
  }

 private:
  using Data = std::vector<const tree::Datum*>;

  const tree::Datum* number(std::size_t value) {
    return &context_.make_datum({tree::Datum::Fixnum{static_cast<std::int64_t>(value)}});
  }
  const tree::Datum* tagged(std::string_view tag, Data parts) {
    parts.insert(parts.begin(), &context_.make_datum({tree::Datum::Symbol{std::string(tag)}}));
    return &context_.make_datum({tree::Datum::Vector{std::move(parts)}});
  }
  const tree::Datum* prepend(std::span<const Pattern> patterns, const tree::Datum* rest) {
    for (std::size_t i = patterns.size(); i-- > 0;) {
      rest = tagged("pair", {describe(patterns[i]), rest});
    }
    return rest;
  }
  const tree::Datum* describe_list(const Pattern& pattern) {
    const tree::Datum* rest =
        pattern.tail
            ? describe(*pattern.tail)
            : tagged("constant", {&context_.make_datum({tree::Datum::Special::empty_list})});
    if (const Pattern* repeated = pattern.repeated) {
      rest = tagged("repeat", {describe(*repeated), prepend(pattern.after, rest),
                               number(pattern.after.size()), number(repeated->first_variable),
                               number(repeated->end_variable)});
    }
    return prepend(pattern.before, rest);
  }

  Context& context_;
  const Scope& scope_;
};

class TemplateGenerator {
 public:
  TemplateGenerator(const Form& form, const Template& compiled, const Scope& scope)
      : context_(form.context()), build_(form.builder()), scope_(scope) {
    for (const PatternVariable* variable : compiled.occurrences) {
      holders_.push_back(variable->variable);
    }
  }

  tree::Expression* generate(const TemplateNode& node) {
    const Nesting nesting(context_, *node.syntax, 3);
    if (node.kind == Kind::variable) return build_.reference(holders_[node.occurrence]);
    if (node.kind == Kind::vector) {
      return build_.call_primitive("list->vector", {generate_items(node.items, nullptr)});
    }
    if (node.kind == Kind::list) return generate_items(node.items, node.part);
    if (!node.syntax->name()) return build_.quote(*node.syntax);
    const std::size_t index = context_.transformers->note_template_identifier(*node.syntax, scope_);
    return call_transformers(build_, "%identifier",
                             {build_.quote(*node.syntax), build_.integer(index)});
  }

 private:
  using Kind = TemplateNode::Kind;

  tree::Expression* generate_items(std::span<const TemplateNode> items, const TemplateNode* tail) {
    Expressions lists;
    for (std::size_t i = 0; i < items.size();) {
      Expressions run;
      for (; i < items.size() && items[i].kind != Kind::repetition; ++i) {
        run.push_back(generate(items[i]));
      }
      lists.push_back(run.empty() ? generate_repetition(items[i++])
                                  : build_.call_primitive("list", std::move(run)));
    }
    if (tail) lists.push_back(generate(*tail));
    return lists.size() == 1 ? build_.sequence(lists) : build_.call_primitive("append", lists);
  }

  tree::Expression* generate_repetition(const TemplateNode& node) {
    if (node.part->kind == Kind::variable) return generate(*node.part);
    const Nesting nesting(context_, *node.syntax, 3);
    std::vector<tree::Variable*> outer;
    std::vector<tree::Variable*> parameters;
    Expressions arguments{nullptr};
    for (const std::size_t occurrence : node.stepped) {
      arguments.push_back(build_.reference(outer.emplace_back(holders_[occurrence])));
      holders_[occurrence] = parameters.emplace_back(build_.temporary(outer.back()->name));
    }
    arguments[0] = build_.lambda(parameters, generate_items({node.part, 1}, nullptr));
    for (std::size_t i = 0; i < outer.size(); ++i) holders_[node.stepped[i]] = outer[i];
    return call_transformers(build_, "%repeat", std::move(arguments));
  }

  Context& context_;
  Builder build_;
  const Scope& scope_;
  std::vector<tree::Variable*> holders_;  // Of the match for each occurrence.
};

tree::Expression* expand_template(const Form& form, const Syntax& syntax,
                                  const Vocabulary& vocabulary, const Scope& scope) {
  Context& context = form.context();
  const Template compiled = compile_template(context, syntax, vocabulary, [&](const Name& name) {
    const Resolution resolution = resolve(name, scope);
    const auto* variable = binding_as<const PatternVariable>(resolution.binding);
    return variable && resolution.local->phase == context.place.phase ? variable : nullptr;
  });
  return TemplateGenerator(form, compiled, scope).generate(*compiled.root);
}

// (syntax template)
tree::Expression* expand_syntax(const Form& form) {
  form.expect_at_most(1);
  return expand_template(form, form.operand(0, "a template"), {&form.scope(), {}}, form.scope());
}

// Puts a new pattern variable in the place of each `unsyntax` and `unsyntax-splicing`.
class Unsyntaxer {
 public:
  explicit Unsyntaxer(const Form& form)
      : form_(form), context_(form.context()), block_(context_, form.scope()) {}

  tree::Expression* expand(const Syntax& quoted) {
    const Syntax& plain = rewrite(quoted, 0);
    let_.body = expand_template(form_, plain, {&form_.scope(), {}}, block_.scope());
    return form_.builder().make(std::move(let_));
  }

 private:
  [[nodiscard]] bool starts(const Syntax& syntax, std::string_view keyword) const {
    return syntax.pair() && syntax.is_list() &&
           is_keyword(*syntax.pair()->first, form_.scope(), keyword);
  }
  [[nodiscard]] bool is_escape(const Syntax& syntax) const {
    return starts(syntax, "unsyntax") || starts(syntax, "unsyntax-splicing");
  }

  const Syntax& fresh_identifier(std::string_view text, const Scope& scope, const Syntax& model) {
    const MacroStep& step = context_.make(MacroStep{model.span, nullptr, "quasisyntax", &scope});
    const Name& name = context_.alias(context_.intern(text), step, scope);
    return context_.make_syntax({model.span, model.origin, Syntax::Identifier{&name}});
  }

  const Syntax& hold(const Syntax& expression, bool is_spliced) {
    static constexpr std::array<std::size_t, 1> one_ellipsis{SIZE_MAX};
    const Builder build(context_, expression.span);
    const tree::Expression* value = form_.expand(expression);
    tree::Variable* holder = build.temporary("unsyntaxed");
    let_.bindings.push_back(
        {holder, is_spliced ? call_transformers(build, "%items", {value}) : value});
    const Syntax& identifier = fresh_identifier("unsyntaxed", form_.scope(), expression);
    block_.bind(identifier,
                &std::as_const(context_.make(PatternVariable{
                    &identifier, 0, std::span(one_ellipsis).first(is_spliced ? 1 : 0), holder})));
    return identifier;
  }

  void rewrite_item(const Syntax& item, std::size_t level, SyntaxList& out) {
    if (level > 0 || !is_escape(item)) return out.push_back(&rewrite(item, level));
    const bool is_spliced = starts(item, "unsyntax-splicing");
    for (const Syntax* expression : items_of(*item.pair()->rest)) {
      out.push_back(&hold(*expression, is_spliced));
      if (!is_spliced) continue;
      // This scope has no definitions, so there it is an ellipsis whatever the user has bound.
      const Scope& scope = context_.libraries->internal("keywords").top().scope();
      out.push_back(&fresh_identifier("...", scope, item));
    }
  }

  const Syntax& rewrite(const Syntax& syntax, std::size_t level) {
    if (!syntax.pair() && !syntax.vector()) return syntax;
    const Nesting nesting(context_, syntax);
    SyntaxList items;
    if (const auto* vector = syntax.vector()) {
      for (const Syntax* item : vector->items) rewrite_item(*item, level, items);
      context_.charge(items.size());
      return context_.make_syntax(
          {syntax.span, syntax.origin, Syntax::Vector{context_.make_span(items)}});
    }
    if (level == 0 && is_escape(syntax)) {
      if (!starts(syntax, "unsyntax")) form_.reject(Message::misplaced_splice, syntax, "#,@");
      return hold(*form_.list(syntax, "one expression after `unsyntax`", 2, 2)[1], false);
    }
    const std::size_t inner = is_escape(syntax) ? level - 1 : level + starts(syntax, "quasisyntax");
    const Syntax* rest = &syntax;
    do {
      rewrite_item(*rest->pair()->first, inner, items);
      rest = rest->pair()->rest;
    } while (rest->pair() &&
             !(rest->length() == 2 && (is_escape(*rest) || starts(*rest, "quasisyntax"))));
    return context_.make_list(items, rewrite(*rest, inner), syntax.span, syntax.origin);
  }

  const Form& form_;
  Context& context_;
  Block block_;
  tree::Let let_{};
};

// (quasisyntax template)
tree::Expression* expand_quasisyntax(const Form& form) {
  form.expect_at_most(1);
  return Unsyntaxer(form).expand(form.operand(0, "a template"));
}

// Tries patterns on the syntax in a variable, one after another.
class ClauseChain {
 public:
  // Both are given the scope of the pattern's variables. A null fender is true.
  using Part = std::function<const tree::Expression*(const Scope&)>;

  ClauseChain(const Form& form, const Vocabulary& vocabulary, tree::Variable* input)
      : form_(form), vocabulary_(vocabulary), input_(input) {}

  void add(const Syntax& syntax, const tree::Expression* subject, const Part& fender,
           const Part& result) {
    Context& context = form_.context();
    const Builder build(context, syntax.span);
    PatternCompiler compiler(form_, vocabulary_);
    const tree::Datum* pattern =
        PatternDescriber(context, form_.scope()).describe(compiler.compile(syntax));
    Clause clause{build.temporary("matches"), nullptr, {}, nullptr, nullptr};
    clause.attempt = call_transformers(
        build, "%match",
        {subject, build.make(tree::Constant{pattern}), build.integer(compiler.variables().size())});
    Block block(context, form_.scope());
    for (PatternVariable* each : compiler.variables()) {
      each->variable = build.temporary(each->identifier->name()->text);
      block.bind(*each->identifier, &std::as_const(*each));
      clause.variables.push_back(
          {each->variable, build.call_primitive("vector-ref", {build.reference(clause.matches),
                                                               build.integer(each->index)})});
    }
    if (fender) clause.fender = fender(block.scope());
    clause.result = result(block.scope());
    clauses_.push_back(std::move(clause));
  }

  tree::Expression* finish() {
    const Builder build = form_.builder();
    tree::Expression* result = call_transformers(build, "%no-match", {build.reference(input_)});
    for (std::size_t i = clauses_.size(); i-- > 0;) {
      Clause& clause = clauses_[i];
      tree::Variable* next = build.temporary("next-clause");
      const auto go_on = [&] { return build.call(build.reference(next), {}); };
      const tree::Expression* chosen =
          clause.fender ? build.branch(clause.fender, clause.result, go_on()) : clause.result;
      const tree::Expression* matched = build.make(tree::Let{std::move(clause.variables), chosen});
      result =
          build.make(tree::Let{{{next, build.lambda({}, result)}, {clause.matches, clause.attempt}},
                               build.branch(build.reference(clause.matches), matched, go_on())});
    }
    return result;
  }

 private:
  struct Clause {
    tree::Variable* matches;
    const tree::Expression* attempt;
    std::vector<tree::Let::Binding> variables;
    const tree::Expression* fender;
    const tree::Expression* result;
  };

  const Form& form_;
  const Vocabulary& vocabulary_;
  tree::Variable* input_;
  std::vector<Clause> clauses_;
};

// (syntax-case expression (literal ...) (pattern fender result) ...)
tree::Expression* expand_syntax_case(const Form& form) {
  const Builder build = form.builder();
  const Nesting nesting(form.context(), form.whole(), 2 * form.size());
  const tree::Expression* input = form.expand(form.operand(0, "an expression"));
  const Vocabulary vocabulary{&form.scope(), literals_of(form, 1)};
  tree::Variable* variable = build.temporary("input");
  ClauseChain chain(form, vocabulary, variable);
  const auto part = [&](const Syntax* syntax) -> ClauseChain::Part {
    return [&form, syntax](const Scope& scope) {
      return expand_expression(form.context(), *syntax, scope);
    };
  };
  for (const Syntax* clause : form.operands_from(2)) {
    const SyntaxList parts = form.list(*clause, "a clause (pattern fender result)", 2, 3);
    chain.add(*parts[0], build.reference(variable), parts.size() == 3 ? part(parts[1]) : nullptr,
              part(parts.back()));
  }
  return build.let(variable, input, chain.finish());
}

constexpr std::array syntax_case_forms{
    Keyword{.name = "syntax-case",
            .shape = "(syntax-case expression (literal ...) (pattern fender result) ...)",
            .expand = expand_syntax_case,
            .is_extension = true},
    Keyword{.name = "syntax", .shape = "#'template", .expand = expand_syntax, .is_extension = true},
    Keyword{.name = "quasisyntax",
            .shape = "#`(template #,expression #,@expression ...)",
            .expand = expand_quasisyntax,
            .is_extension = true},
    Keyword{.name = "unsyntax", .shape = "#`(template #,expression ...)", .is_extension = true},
    Keyword{.name = "unsyntax-splicing",
            .shape = "#`(template #,@expression ...)",
            .is_extension = true},
};

}  // namespace

tree::Expression* expand_syntax_rules_procedure(const Form& form) {
  if (form.context().place.phase == 0) {
    form.reject(Message::misplaced_keyword, *form.whole().pair()->first, form.keyword().name);
  }
  const Builder build = form.builder();
  const Nesting nesting(form.context(), form.whole(), 2 * form.size());
  const RuleSet rules(form);
  tree::Variable* use = build.temporary("use");
  ClauseChain chain(form, rules.vocabulary, use);
  for (const RuleSet::Rule& rule : rules.rules) {
    chain.add(*rule.pattern->pair()->rest,
              call_transformers(build, "%operands", {build.reference(use)}), nullptr,
              [&](const Scope& scope) {
                return expand_template(form, *rule.result, rules.vocabulary, scope);
              });
  }
  return build.lambda({use}, chain.finish());
}

std::span<const Keyword> syntax_case_keywords() { return syntax_case_forms; }

}  // namespace scm2cpp::expander

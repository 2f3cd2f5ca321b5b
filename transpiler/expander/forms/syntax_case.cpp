// syntax-case. Each pattern becomes a description, which %match interprets when the transformer
// runs.
#include <array>
#include <utility>

#include "expander/core/conversion.hpp"
#include "expander/core/expression.hpp"
#include "expander/forms/keywords.hpp"
#include "expander/forms/syntax_case.hpp"
#include "expander/forms/syntax_templates.hpp"
#include "expander/macros/syntax_rules.hpp"

namespace scm2cpp::expander {
namespace {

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

// Tries patterns on the syntax in a variable, one after another.
class ClauseChain {
 public:
  // Expands a fender or a result, in the scope of the pattern's variables. A fender may be null.
  using Part = std::function<const tree::Expression*(const Scope&)>;

  ClauseChain(const Form& form, const Vocabulary& vocabulary, tree::Variable* input)
      : form_(form), vocabulary_(vocabulary), input_(input) {}

  void add(const Syntax& syntax, const tree::Expression* subject, const Part& fender,
           const Part& result) {
    Context& context = form_.context();
    const TreeBuilder build(context, syntax.span);
    PatternCompiler compiler(form_, vocabulary_);
    const tree::Datum* pattern =
        PatternDescriber(context, form_.scope()).describe(compiler.compile(syntax));
    Clause clause{build.temporary("matches"), nullptr, {}, nullptr, nullptr};
    clause.attempt = call_transformers(
        build, "%match",
        {subject, build.make(tree::Constant{pattern}), build.integer(compiler.variables().size())});
    LocalScope locals(context, form_.scope());
    for (PatternVariable* each : compiler.variables()) {
      each->variable = build.temporary(each->identifier->name()->text);
      locals.bind(*each->identifier, &std::as_const(*each));
      clause.variables.push_back(
          {each->variable,
           build.call_primitive(PrimitiveId::vector_ref,
                                {build.reference(clause.matches), build.integer(each->index)})});
    }
    if (fender) clause.fender = fender(locals.scope());
    clause.result = result(locals.scope());
    clauses_.push_back(std::move(clause));
  }

  tree::Expression* finish() {
    const TreeBuilder build = form_.builder();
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
  const TreeBuilder build = form.builder();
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
};

}  // namespace

tree::Expression* expand_syntax_rules_procedure(const Form& form) {
  if (form.context().surroundings.phase == 0) {
    form.reject(Message::misplaced_keyword, *form.whole().pair()->first, form.keyword().name);
  }
  const TreeBuilder build = form.builder();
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

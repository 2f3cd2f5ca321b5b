#include "expander/macros/syntax_rules.hpp"

#include "expander/macros/template.hpp"

namespace scm2cpp::expander {
namespace {

constexpr std::size_t max_rules_shown = 5;

struct Rule {
  const Syntax* shape;
  Pattern operands;
  Template result;
};

class SyntaxRules final : public Macro {
 public:
  SyntaxRules(const Scope& scope, source::Span span, std::vector<Rule> rules)
      : Macro(scope, span), rules_(std::move(rules)) {}

  const Syntax& transcribe(Context& context, const Syntax& use, const Scope& use_scope,
                           const MacroStep& step) const override {
    Matcher matcher(context, scope(), use_scope);
    for (const Rule& rule : rules_) {
      if (!matcher.match(rule.operands, *use.pair()->rest)) continue;
      std::vector<const Match*> matches;
      matches.reserve(rule.result.occurrences.size());
      for (const PatternVariable* variable : rule.result.occurrences) {
        matches.push_back(&matcher.matches()[variable->index]);
      }
      return instantiate(context, rule.result, std::move(matches), step);
    }
    reject_use(context, use, step);
  }

  bool list_inserted_symbols(std::unordered_set<const Name*>& symbols) const override {
    std::vector<const TemplateNode*> pending;
    for (const Rule& rule : rules_) pending.push_back(rule.result.root);
    while (!pending.empty()) {
      const TemplateNode& node = *pending.back();
      pending.pop_back();
      if (node.kind == TemplateNode::Kind::atom && node.syntax->name())
        symbols.insert(&symbol_of(*node.syntax->name()));
      for (const TemplateNode& item : node.items) pending.push_back(&item);
      if (node.part) pending.push_back(node.part);
    }
    return true;
  }

 private:
  [[noreturn]] void reject_use(Context& context, const Syntax& use, const MacroStep& step) const {
    source::Diagnostic& diagnostic =
        context.report(Message::no_matching_rule, use, step.keyword, abbreviate(use));
    for (std::size_t i = 0; i < rules_.size() && i < max_rules_shown; ++i) {
      const Syntax& shape = *rules_[i].shape;
      diagnostic.note(Message::rule_expects, step.is_builtin ? source::Span{} : shape.span,
                      abbreviate(shape));
    }
    throw Rejected{};
  }

  std::vector<Rule> rules_;
};

}  // namespace

// (syntax-rules (literal ...) (pattern template) ...)
// (syntax-rules ellipsis (literal ...) (pattern template) ...)
RuleSet::RuleSet(const Form& form)
    : vocabulary{&form.scope(), {}, form.operand(0, "a list of literals").name()} {
  const std::size_t first = vocabulary.custom_ellipsis ? 1 : 0;
  vocabulary.literals = literals_of(form, first);
  for (const Syntax* rule : form.operands_from(first + 1)) {
    const SyntaxList parts = form.list(*rule, "a rule (pattern template)", 2, 2);
    if (!parts[0]->pair()) form.reject_part(*parts[0], "a pattern (keyword operand ...)");
    rules.push_back({parts[0], parts[1]});
  }
}

const Macro& make_syntax_rules(const Form& form, source::Span span) {
  const RuleSet set(form);
  std::vector<Rule> rules;
  for (const auto& [pattern, result] : set.rules) {
    PatternCompiler compiler(form, set.vocabulary);
    const Pattern operands = compiler.compile(*pattern->pair()->rest);
    const auto find_variable = [&](const Name& name) { return compiler.find(name); };
    rules.push_back({pattern, operands,
                     compile_template(form.context(), *result, set.vocabulary, find_variable)});
  }
  return *form.context().arena->macros.emplace_back(
      std::make_unique<SyntaxRules>(form.scope(), span, std::move(rules)));
}

}  // namespace scm2cpp::expander

#include "expander/forms/syntax_templates.hpp"

#include <array>
#include <utility>

#include "expander/forms/keywords.hpp"
#include "expander/macros/template.hpp"

namespace scm2cpp::expander {
namespace {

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
      return build_.call_primitive(PrimitiveId::list_to_vector,
                                   {generate_items(node.items, nullptr)});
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
                                  : build_.call_primitive(PrimitiveId::list, std::move(run)));
    }
    if (tail) lists.push_back(generate(*tail));
    return lists.size() == 1 ? build_.sequence(lists)
                             : build_.call_primitive(PrimitiveId::append, lists);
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
  TreeBuilder build_;
  const Scope& scope_;
  std::vector<tree::Variable*> holders_;  // For each occurrence, the variable that holds its match.
};

// (syntax template)
tree::Expression* expand_syntax(const Form& form) {
  form.expect_at_most(1);
  return expand_template(form, form.operand(0, "a template"), {&form.scope(), {}}, form.scope());
}

// Puts a new pattern variable in the place of each `unsyntax` and `unsyntax-splicing`.
class Unsyntaxer {
 public:
  explicit Unsyntaxer(const Form& form)
      : form_(form), context_(form.context()), locals_(context_, form.scope()) {}

  tree::Expression* expand(const Syntax& quoted) {
    const Syntax& plain = rewrite(quoted, 0);
    let_.body = expand_template(form_, plain, {&form_.scope(), {}}, locals_.scope());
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
    const TreeBuilder build(context_, expression.span);
    const tree::Expression* value = form_.expand(expression);
    tree::Variable* holder = build.temporary("unsyntaxed");
    let_.bindings.push_back(
        {holder, is_spliced ? call_transformers(build, "%items", {value}) : value});
    const Syntax& identifier = fresh_identifier("unsyntaxed", form_.scope(), expression);
    locals_.bind(identifier,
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
      // Looked up in an empty scope, it is an ellipsis even if the user has bound `...`.
      const Scope& scope = context_.libraries->empty_scope();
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
  LocalScope locals_;
  tree::Let let_{};
};

// (quasisyntax template)
tree::Expression* expand_quasisyntax(const Form& form) {
  form.expect_at_most(1);
  return Unsyntaxer(form).expand(form.operand(0, "a template"));
}

constexpr std::array template_forms{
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

tree::Expression* call_transformers(const TreeBuilder& build, std::string_view name,
                                    Expressions arguments) {
  return build.call_internal("transformers", name, std::move(arguments));
}

tree::Expression* expand_template(const Form& form, const Syntax& syntax,
                                  const Vocabulary& vocabulary, const Scope& scope) {
  Context& context = form.context();
  const Template compiled = compile_template(context, syntax, vocabulary, [&](const Name& name) {
    const Resolution resolution = resolve(name, scope);
    const auto* variable = binding_as<const PatternVariable>(resolution.binding);
    return variable && resolution.local->phase == context.surroundings.phase ? variable : nullptr;
  });
  return TemplateGenerator(form, compiled, scope).generate(*compiled.root);
}

std::span<const Keyword> template_keywords() { return template_forms; }

}  // namespace scm2cpp::expander

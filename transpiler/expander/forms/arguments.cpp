// The forms that take a list of optional or keyword arguments apart.
#include <array>

#include "expander/core/body.hpp"
#include "expander/core/expression.hpp"
#include "expander/forms/keywords.hpp"

namespace scm2cpp::expander {
namespace {

// One flat `let` whose initialisers walk the list. The starred forms differ only in letting each
// default see the variables before it.
class ArgumentBinder {
 public:
  explicit ArgumentBinder(const Form& form)
      : form_(form), build_(form.builder()), locals_(form.context(), form.scope()) {}

  // (let-optionals list (variable ... (variable default) ... . rest) body ...)
  tree::Expression* expand_optionals() {
    tree::Variable* whole =
        hold("arguments", form_.expand(form_.operand(0, "a list of arguments")));
    const Syntax& specification = form_.operand(1, "a list of variables");
    const Syntax& tail = tail_of(specification);
    tree::Variable* rest = whole;
    bool is_optional = false;
    for (const Syntax* each : items_of(specification)) {
      is_optional = is_optional || !each->name();
      const SyntaxList parts =
          is_optional ? form_.list(*each, "a binding (variable default)", 2, 2) : SyntaxList{each};
      const auto* missing =
          is_optional ? expand_default(*parts[0], *parts[1]) : fail("too few arguments:", whole);
      bind(*parts[0], if_pair(rest, on(PrimitiveId::car, rest), missing));
      rest = hold("rest", if_pair(rest, on(PrimitiveId::cdr, rest), build_.reference(rest)));
    }
    if (tail.is_empty()) {
      const auto* fault = if_pair(rest, fail("too many arguments:", whole), not_a_list(whole));
      hold("checked", build_.branch(on(PrimitiveId::null_p, rest), build_.unspecified(), fault));
    } else {
      bind(form_.identifier(tail, specification.pair() ? "a variable" : "a list of variables"),
           build_.reference(rest));
    }
    return finish();
  }

  // (let-keywords list ((variable default) ... (variable keyword default) ...) body ...)
  tree::Expression* expand_keywords() {
    tree::Variable* whole =
        hold("arguments", form_.expand(form_.operand(0, "a list of arguments")));
    std::vector<SyntaxList> bindings;
    Expressions keywords;
    for (const Syntax* each :
         form_.list(form_.operand(1, "a list of bindings"), "a list of bindings")) {
      bindings.push_back(
          form_.list(*each, "a binding (variable default) or (variable keyword default)", 2, 3));
      keywords.push_back(keyword_of(bindings.back()));
    }
    hold("checked", build_.call_internal("arguments", "%check-keywords",
                                         {who(), build_.reference(whole),
                                          build_.call_primitive(PrimitiveId::list, keywords)}));
    for (const SyntaxList& parts : bindings) {
      tree::Variable* found =
          hold("found", build_.call_internal("arguments", "%find-keyword",
                                             {keyword_of(parts), build_.reference(whole)}));
      bind(*parts[0],
           if_pair(found, on(PrimitiveId::car, found), expand_default(*parts[0], *parts.back())));
    }
    return finish();
  }

 private:
  using Operand = TreeBuilder::Operand;

  [[nodiscard]] Operand who() const { return build_.symbol(form_.keyword().name); }
  [[nodiscard]] Operand on(PrimitiveId primitive, tree::Variable* variable) const {
    return build_.call_primitive(primitive, {build_.reference(variable)});
  }
  [[nodiscard]] Operand if_pair(tree::Variable* list, Operand then, Operand otherwise) const {
    return build_.branch(on(PrimitiveId::pair_p, list), then, otherwise);
  }
  [[nodiscard]] Operand fail(std::string_view message, tree::Variable* list) const {
    return build_.violation(form_.keyword().name, message, {build_.reference(list)});
  }
  [[nodiscard]] Operand not_a_list(tree::Variable* list) const {
    return build_.call_primitive(PrimitiveId::type_error,
                                 {who(), build_.string("a list"), build_.reference(list)});
  }
  [[nodiscard]] Operand keyword_of(const SyntaxList& parts) const {
    const std::string variable(form_.identifier(*parts[0]).name()->text);
    if (parts.size() == 2) return build_.symbol(variable + ":");
    return build_.quote(form_.identifier(*parts[1], "a keyword"));
  }

  Operand expand_default(const Syntax& variable, const Syntax& value) {
    const bool is_sequential = form_.keyword().name.starts_with("let*");
    return expand_initialiser(form_.context(), value,
                              is_sequential ? locals_.scope() : form_.scope(),
                              form_.identifier(variable).name()->text);
  }
  tree::Variable* hold(std::string_view name, Operand value) {
    let_.bindings.push_back({build_.temporary(name), value});
    return let_.bindings.back().variable;
  }
  void bind(const Syntax& identifier, Operand value) {
    let_.bindings.push_back({locals_.bind_variable(identifier), value});
  }
  tree::Expression* finish() {
    let_.body = expand_body(form_, form_.operands_from(2), locals_.scope());
    return build_.make(std::move(let_));
  }

  const Form& form_;
  TreeBuilder build_;
  LocalScope locals_;
  tree::Let let_{};
};

tree::Expression* expand_let_optionals(const Form& form) {
  return ArgumentBinder(form).expand_optionals();
}

tree::Expression* expand_let_keywords(const Form& form) {
  return ArgumentBinder(form).expand_keywords();
}

constexpr std::array argument_forms{
    Keyword{.name = "let-optionals",
            .shape = "(let-optionals list (variable ... (variable default) ... . rest) body ...)",
            .expand = expand_let_optionals,
            .is_extension = true},
    Keyword{.name = "let*-optionals",
            .shape = "(let*-optionals list (variable ... (variable default) ... . rest) body ...)",
            .expand = expand_let_optionals,
            .is_extension = true},
    Keyword{.name = "let-keywords",
            .shape = "(let-keywords list ((variable default) ...) body ...)",
            .expand = expand_let_keywords,
            .is_extension = true},
    Keyword{.name = "let*-keywords",
            .shape = "(let*-keywords list ((variable default) ...) body ...)",
            .expand = expand_let_keywords,
            .is_extension = true},
};

}  // namespace

std::span<const Keyword> argument_keywords() { return argument_forms; }

}  // namespace scm2cpp::expander

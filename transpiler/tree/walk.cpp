#include "tree/walk.hpp"

#include <algorithm>

namespace scm2cpp::tree {
namespace {

struct ChildCollector {
  std::vector<const Expression*>& children;

  void add(std::span<const Expression* const> more) const {
    children.insert(children.end(), more.begin(), more.end());
  }

  void operator()(const Constant& /*form*/) const {}
  void operator()(const Reference& form) const {
    if (form.fallback) children.push_back(form.fallback);
  }
  void operator()(const PrimitiveReference& /*form*/) const {}
  void operator()(const Assign& form) const { children.push_back(form.value); }
  void operator()(const Define& form) const { children.push_back(form.value); }
  void operator()(const If& form) const { add({{form.test, form.consequent, form.alternative}}); }
  void operator()(const Case& form) const {
    children.push_back(form.key);
    for (const Case::Clause& clause : form.clauses) children.push_back(clause.body);
    children.push_back(form.otherwise);
  }
  void operator()(const Lambda& form) const {
    for (const Lambda::Clause& clause : form.clauses) children.push_back(clause.body);
  }
  void operator()(const Call& form) const {
    children.push_back(form.procedure);
    add(form.arguments);
  }
  void operator()(const Sequence& form) const { add(form.expressions); }
  void operator()(const Let& form) const {
    for (const Let::Binding& binding : form.bindings) children.push_back(binding.value);
    children.push_back(form.body);
  }
  void operator()(const Body& form) const { add(form.forms); }
  void operator()(const Receive& form) const {
    children.push_back(form.producer);
    children.push_back(form.body);
  }
};

}  // namespace

void for_each_expression(std::span<const Expression* const> roots,
                         const std::function<void(const Expression&)>& visit) {
  std::vector<const Expression*> pending(roots.rbegin(), roots.rend());
  while (!pending.empty()) {
    const Expression& expression = *pending.back();
    pending.pop_back();
    visit(expression);
    const auto first_child = static_cast<std::ptrdiff_t>(pending.size());
    std::visit(ChildCollector{pending}, expression.form);
    std::reverse(pending.begin() + first_child, pending.end());
  }
}

void for_each_global(std::span<const Expression* const> roots,
                     const std::function<void(const Variable&)>& visit) {
  for_each_expression(roots, [&](const Expression& expression) {
    const Variable* variable = nullptr;
    if (const auto* use = std::get_if<Reference>(&expression.form)) variable = use->variable;
    if (const auto* use = std::get_if<Assign>(&expression.form)) variable = use->variable;
    if (variable && variable->is_global) visit(*variable);
  });
}

}  // namespace scm2cpp::tree

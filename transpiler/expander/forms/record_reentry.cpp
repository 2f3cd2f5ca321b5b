#include "expander/forms/record_reentry.hpp"

#include <algorithm>

#include "tree/walk.hpp"

namespace scm2cpp::expander {
namespace {

bool mentions_capture(std::span<const tree::Expression* const> forms) {
  bool is_found = false;
  tree::for_each_expression(forms, [&](const tree::Expression& expression) {
    const auto* reference = std::get_if<tree::PrimitiveReference>(&expression.form);
    is_found = is_found || (reference && reference->primitive->may_capture());
  });
  return is_found;
}

bool is_procedure_definition(const tree::Expression& form) {
  const auto* define = std::get_if<tree::Define>(&form.form);
  return define && std::holds_alternative<tree::Lambda>(define->value->form);
}

// The index of the first top-level form from which call/cc can be reached, or else their number.
std::size_t first_capturing_form(const Expressions& forms) {
  std::unordered_map<const tree::Variable*, Expressions> unreached;
  for (const tree::Expression* form : forms) {
    if (!is_procedure_definition(*form)) continue;
    unreached[std::get<tree::Define>(form->form).variable].push_back(form);
  }
  for (std::size_t i = 0; i < forms.size(); ++i) {
    if (is_procedure_definition(*forms[i])) continue;
    for (Expressions reached{forms[i]}; !reached.empty();) {
      if (mentions_capture(reached)) return i;
      Expressions next;
      tree::for_each_global(reached, [&](const tree::Variable& variable) {
        if (const auto node = unreached.extract(&variable)) {
          next.insert(next.end(), node.mapped().begin(), node.mapped().end());
        }
      });
      reached = std::move(next);
    }
  }
  return forms.size();
}

// In a body, the procedure that is called might be any that the program has.
bool calls_a_procedure(const tree::Expression* form) {
  if (is_procedure_definition(*form)) return false;
  bool is_found = false;
  tree::for_each_expression({&form, 1}, [&](const tree::Expression& expression) {
    const auto* call = std::get_if<tree::Call>(&expression.form);
    if (!call) return;
    const auto* callee = std::get_if<tree::PrimitiveReference>(&call->procedure->form);
    is_found = is_found || !callee || callee->primitive->convention == Convention::control;
  });
  return is_found;
}

tree::Variable* record_key_of(const RecordParts& parts, const tree::Expression& form) {
  const auto* define = std::get_if<tree::Define>(&form.form);
  return define && parts.contains(define->variable) ? define->variable : nullptr;
}

}  // namespace

void protect_reentered_records(const RecordParts& parts, const Expressions& forms) {
  if (parts.empty() || !mentions_capture(forms)) return;
  std::vector<tree::Variable*> keys;
  for (std::size_t i = first_capturing_form(forms); i < forms.size(); ++i) {
    if (tree::Variable* key = record_key_of(parts, *forms[i])) keys.push_back(key);
  }
  tree::for_each_expression(forms, [&](const tree::Expression& expression) {
    const auto* body = std::get_if<tree::Body>(&expression.form);
    if (!body) return;
    const auto is_key = [&](const tree::Expression* form) { return record_key_of(parts, *form); };
    if (std::ranges::none_of(body->forms, is_key)) return;
    const auto first = std::ranges::find_if(body->forms, calls_a_procedure);
    for (const tree::Expression* form : std::span(first, body->forms.end())) {
      if (tree::Variable* key = record_key_of(parts, *form)) keys.push_back(key);
    }
  });
  for (tree::Variable* key : keys) {
    key->is_assigned = true;
    for (const auto& hold_key : parts.at(key)) hold_key();
  }
}

}  // namespace scm2cpp::expander

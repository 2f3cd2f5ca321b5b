#include "expander/eval/revisions.hpp"

#include <utility>

#include "tree/walk.hpp"

namespace scm2cpp::expander {

void Revisions::note(const Definition& definition, const Expressions& code,
                     const std::vector<const Name*>& mentions) {
  forget_redefined();
  // A variable that may be assigned may no longer hold its procedure.
  if (!kept_.empty()) {
    tree::for_each_expression(code, [&](const tree::Expression& each) {
      if (const auto* assign = std::get_if<tree::Assign>(&each.form)) forget(assign->variable);
    });
  }
  const auto* define = code.size() == 1 ? std::get_if<tree::Define>(&code[0]->form) : nullptr;
  if (!definition.form || !define || !std::holds_alternative<tree::Lambda>(define->value->form))
    return;
  Kept kept{definition, define->variable, {}};
  for (const Name* name : mentions) {
    const TopLevel::Standing standing = top_.standing_of(*name);
    const bool is_unbound = !is_bound(standing.import);
    if (is_bound(standing.definition) ||
        (!is_unbound && !TopLevel::gives_way_in_procedures(standing.import)))
      continue;
    if (waits_.try_emplace(name, Wait{is_unbound, {}})
            .first->second.procedures.insert(next_)
            .second) {
      kept.names.push_back(name);
    }
  }
  if (kept.names.empty()) return;
  by_variable_[kept.variable] = next_;
  kept_.emplace(next_++, std::move(kept));
}

void Revisions::forget_redefined() {
  for (const tree::Variable* variable : std::exchange(top_.changes.defined_variables, {}))
    forget(variable);
}

void Revisions::forget(const tree::Variable* variable) {
  const auto found = by_variable_.find(variable);
  if (found == by_variable_.end()) return;
  for (const Name* name : kept_.at(found->second).names) {
    const auto wait = waits_.find(name);
    if (wait == waits_.end()) continue;
    wait->second.procedures.erase(found->second);
    if (wait->second.procedures.empty()) waits_.erase(wait);
  }
  kept_.erase(found->second);
  by_variable_.erase(found);
}

std::vector<Revisions::Definition> Revisions::take_outdated() {
  forget_redefined();
  TopLevel::Changes changes = std::exchange(top_.changes, {});
  if (changes.has_import) {
    for (const auto& [name, wait] : waits_) changes.defined_names.push_back(name);
  }
  std::set<Serial> serials;
  for (const Name* name : changes.defined_names) {
    const auto wait = waits_.find(name);
    if (wait == waits_.end()) continue;
    const TopLevel::Standing standing = top_.standing_of(*name);
    const bool is_variable = !standing.is_imported && is_value(standing.definition);
    const bool was_unbound = wait->second.was_unbound;
    if (!is_bound(standing.definition) && !(was_unbound && standing.is_imported)) continue;
    // Code that mentions an unbound name already finds a variable that is defined later.
    if (was_unbound != is_variable) serials.merge(wait->second.procedures);
    waits_.erase(wait);
  }
  std::vector<Definition> outdated;
  for (const Serial serial : serials) {
    outdated.push_back(kept_.at(serial).definition);
    forget(kept_.at(serial).variable);
  }
  return outdated;
}

}  // namespace scm2cpp::expander

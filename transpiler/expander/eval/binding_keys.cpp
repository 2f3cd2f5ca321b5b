#include "expander/eval/binding_keys.hpp"

#include <unordered_map>
#include <unordered_set>

namespace scm2cpp::expander {

std::string script_key(std::string_view name) { return "script " + std::string(name); }

std::string hidden_script_key(std::size_t form, std::size_t count) {
  return "form " + std::to_string(form) + " " + std::to_string(count);
}

std::vector<std::pair<tree::Variable*, std::string>> binding_keys(
    std::string_view prefix, const std::deque<DeferredForm>& forms) {
  std::vector<std::pair<tree::Variable*, std::string>> keys;
  std::unordered_set<const tree::Variable*> seen;
  std::unordered_map<std::string_view, std::size_t> counts;
  for (const DeferredForm& form : forms) {
    for (tree::Variable* variable : form.variables()) {
      if (!seen.insert(variable).second) continue;
      const std::string number = std::to_string(++counts[variable->name]);
      keys.emplace_back(variable, std::string(prefix) + " " + number + " " + variable->name);
    }
  }
  return keys;
}

}  // namespace scm2cpp::expander

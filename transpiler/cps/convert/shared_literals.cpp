#include "cps/convert/shared_literals.hpp"

#include <unordered_map>
#include <unordered_set>

#include "tree/walk.hpp"

namespace scm2cpp::cps {

std::vector<const tree::Datum*> find_overlapping_constants(const tree::Program& program) {
  using tree::Datum;
  if (program.arena.labelled.empty()) return {};
  std::vector<const Datum*> result;
  std::unordered_set<const Datum*> is_in_result;
  // For each datum, the first constant that was found to hold it.
  std::unordered_map<const Datum*, const Datum*> holders;
  tree::for_each_expression(program.forms, [&](const tree::Expression& expression) {
    const auto* constant = std::get_if<tree::Constant>(&expression.form);
    if (constant == nullptr) return;
    for (std::vector<const Datum*> pending{constant->datum}; !pending.empty();) {
      const Datum* datum = pending.back();
      pending.pop_back();
      const auto [holder, is_new] = holders.emplace(datum, constant->datum);
      if (!is_new) {
        if (holder->second == constant->datum || !program.arena.labelled.contains(datum)) continue;
        for (const Datum* each : {holder->second, constant->datum}) {
          if (is_in_result.insert(each).second) result.push_back(each);
        }
      } else if (const auto* pair = std::get_if<Datum::Pair>(&datum->form)) {
        pending.insert(pending.end(), {pair->rest, pair->first});
      } else if (const auto* vector = std::get_if<Datum::Vector>(&datum->form)) {
        pending.insert(pending.end(), vector->items.begin(), vector->items.end());
      }
    }
  });
  return result;
}

}  // namespace scm2cpp::cps

#include "expander/checks/arity.hpp"

#include <algorithm>

#include "primitives/table/table.hpp"

namespace scm2cpp::expander {
namespace {

// Sorts the ranges, and joins those that touch or overlap.
std::vector<Arity> merge_arities(std::vector<Arity> arities) {
  std::sort(arities.begin(), arities.end(), [](Arity a, Arity b) { return a.least < b.least; });
  std::vector<Arity> merged;
  for (const Arity arity : arities) {
    if (merged.empty() ||
        (arity.least > merged.back().most && arity.least - merged.back().most > 1)) {
      merged.push_back(arity);
    }
    merged.back().most = std::max(merged.back().most, arity.most);
  }
  return merged;
}

}  // namespace

std::string describe_arities(const std::vector<Arity>& arities) {
  std::string text;
  for (const auto& [least, most] : merge_arities(arities)) {
    text += text.empty() ? "" : " or ";
    text += (most == Primitive::unlimited ? "at least " : "") + std::to_string(least);
    if (most != least && most != Primitive::unlimited) {
      text += (most == least + 1 ? " or " : " to ") + std::to_string(most);
    }
  }
  if (text.empty()) return "no number of arguments";
  return text + (text == "1" || text == "at least 1" ? " argument" : " arguments");
}

}  // namespace scm2cpp::expander

#include "expander/core/suggestions.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "expander/core/context.hpp"
#include "expander/core/top_level.hpp"

namespace scm2cpp::expander {
namespace {

constexpr std::size_t longest_compared = 100;

// Counts insertions, deletions, changes and swaps of neighbours. Case counts for nothing.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; };
  std::array<std::array<std::size_t, longest_compared + 1>, 3> rows{};
  for (std::size_t j = 0; j <= b.size(); ++j) rows[0][j] = j;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = lower(a[i - 1]) == lower(b[j - 1]) ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + 1);
      }
    }
  }
  return rows[a.size() % 3][b.size()];
}

const Name* nearest_spelling(std::string_view text, const std::vector<const Name*>& candidates) {
  // About one edit is allowed for every four letters. A name of one or two may differ only in case.
  const std::size_t tolerance = std::min<std::size_t>((text.size() + 1) / 4, 3);
  if (text.empty() || text.size() > longest_compared) return nullptr;
  const Name* best = nullptr;
  std::pair<std::size_t, bool> best_rank;
  for (const Name* candidate : candidates) {
    const std::string_view other = candidate->text;
    const std::size_t gap =
        std::max(other.size(), text.size()) - std::min(other.size(), text.size());
    if (other == text || other.size() > longest_compared || gap > tolerance) continue;
    // Among candidates at the same distance, prefer one with the same letters, and then the first.
    const bool is_anagram =
        std::is_permutation(text.begin(), text.end(), other.begin(), other.end());
    const std::pair rank(edit_distance(text, other), !is_anagram);
    if (rank.first > tolerance || (best && rank >= best_rank)) continue;
    best = candidate;
    best_rank = rank;
  }
  return best;
}

std::vector<const Name*> names_in(const Scope& innermost) {
  std::vector<const Name*> names;
  for (const Scope* scope = &innermost; scope; scope = scope->parent) {
    for (const LocalBinding* local = scope->bindings; local; local = local->next_in_scope) {
      if (!local->identifier->name()->original) names.push_back(local->identifier->name());
    }
  }
  const std::vector<const Name*> global = innermost.top->names();
  names.insert(names.end(), global.begin(), global.end());
  return names;
}

bool suggest_library(Context& context, source::Diagnostic& diagnostic, const Name& name) {
  if (const std::string_view definer = context.libraries->private_definer_of(name);
      !definer.empty()) {
    diagnostic.note(Message::defined_but_private, {}, definer, name.text);
    return true;
  }
  const std::string_view exporter = context.libraries->exporter_of(name);
  if (!exporter.empty()) diagnostic.note(Message::import_library, {}, name.text, exporter);
  return !exporter.empty();
}

}  // namespace

void suggest_spelling(source::Diagnostic& diagnostic, std::string_view text,
                      const std::vector<const Name*>& candidates) {
  if (const Name* nearest = nearest_spelling(text, candidates)) {
    diagnostic.note(Message::near_spelling, {}, nearest->text);
  }
}

void explain_unbound(Context& context, source::Diagnostic& diagnostic, const Name& name,
                     const Scope& scope) {
  if (const Name* hidden = scope.top->hidden_definition(name)) {
    diagnostic.note(Message::hidden_by_hygiene, hidden->step->use, hidden->step->keyword,
                    name.text);
    return;
  }
  if (!context.options.gives_hints) return;
  // The search is slow, so skip it for a diagnostic that was dropped, as those past the limit are.
  if (context.diagnostics.all().empty() || &context.diagnostics.all().back() != &diagnostic) return;
  if (!suggest_library(context, diagnostic, name)) {
    suggest_spelling(diagnostic, name.text, names_in(scope));
  }
}

bool resembles_keyword(Context& context, const Name& name, const Scope& scope) {
  if (!context.options.gives_hints) return false;
  const Binding exported = context.libraries->exported_binding(symbol_of(name));
  if (is_bound(exported)) return !is_value(exported);
  const Name* nearest = nearest_spelling(name.text, names_in(scope));
  return nearest && !is_value(resolve(*nearest, scope).binding);
}

}  // namespace scm2cpp::expander

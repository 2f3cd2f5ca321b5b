#include "expander/libraries/features.hpp"

#include <algorithm>
#include <bit>

#include "expander/libraries/embedded.hpp"
#include "platform/names.hpp"

namespace scm2cpp::expander {
namespace {

std::vector<std::string> srfi_features() {
  constexpr std::string_view folder = "srfi/";
  constexpr std::string_view extension = ".sld";
  std::vector<std::string> features;
  for (const EmbeddedFile& file : embedded_files()) {
    if (!file.path.starts_with(folder) || !file.path.ends_with(extension)) continue;
    const std::string_view number =
        file.path.substr(folder.size(), file.path.size() - folder.size() - extension.size());
    if (number.find_first_not_of("0123456789") == std::string_view::npos) {
      features.push_back("srfi-" + std::string(number));
    }
  }
  std::stable_sort(features.begin(), features.end(),
                   [](const std::string& a, const std::string& b) { return a.size() < b.size(); });
  return features;
}

class Requirements {
 public:
  explicit Requirements(const Form& form)
      : form_(form), features_(all_features(form.context().options)) {}

  [[nodiscard]] bool are_met(const Syntax& requirement) const {
    if (const Name* name = requirement.name()) {
      return std::find(features_.begin(), features_.end(), name->text) != features_.end();
    }
    const Nesting nesting(form_.context(), requirement);
    const SyntaxList parts = form_.list(requirement, shape, 1);
    const auto is_met = [this](const Syntax* part) { return are_met(*part); };
    if (requirement.starts_with("and")) return std::all_of(parts.begin() + 1, parts.end(), is_met);
    if (requirement.starts_with("or")) return std::any_of(parts.begin() + 1, parts.end(), is_met);
    if (requirement.starts_with("not") && parts.size() == 2) return !are_met(*parts[1]);
    if (!requirement.starts_with("library") || parts.size() != 2) {
      form_.reject_part(requirement, shape);
    }
    return form_.context().libraries->exists(*parts[1], *form_.scope().top);
  }

 private:
  static constexpr std::string_view shape =
      "a feature, (library name), (and ...), (or ...) or (not requirement)";

  const Form& form_;
  std::vector<std::string> features_;
};

}  // namespace

std::vector<std::string> all_features(const Options& options) {
  std::vector<std::string> features{"scm2cpp",        "r7rs",       "exact-closed", "exact-complex",
                                    "exact-rational", "ieee-float", "full-unicode", "ratios",
                                    "posix",          "unix"};
  features.insert(features.end(), system_features.begin(), system_features.end());
  features.insert(features.end(), processor_features.begin(), processor_features.end());
  features.emplace_back("lp64");
  features.emplace_back(std::endian::native == std::endian::little ? "little-endian"
                                                                   : "big-endian");
  for (const std::vector<std::string>& more : {srfi_features(), options.features}) {
    for (const std::string& feature : more) {
      if (std::find(features.begin(), features.end(), feature) == features.end()) {
        features.push_back(feature);
      }
    }
  }
  return features;
}

SyntaxList choose_by_features(const Form& form) {
  const Requirements requirements(form);
  const SyntaxSpan clauses = form.operands_from(0);
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const SyntaxList parts = form.list(*clauses[i], "a clause (requirement form ...)", 1);
    const bool is_else = parts[0]->is_spelled("else");
    if (is_else && i + 1 < clauses.size()) {
      form.reject(Message::clause_after_else, *clauses[i + 1], form.keyword().name);
    }
    if (is_else || requirements.are_met(*parts[0])) return {parts.begin() + 1, parts.end()};
  }
  return {};
}

}  // namespace scm2cpp::expander

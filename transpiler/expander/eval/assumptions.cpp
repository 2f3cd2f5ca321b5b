#include "expander/eval/assumptions.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "expander/core/context.hpp"
#include "source/source_map.hpp"
#include "support/stable_hash.hpp"

namespace scm2cpp::expander {
namespace {

// Text that is the same for an imported binding at transpile time and at run time.
std::string identity_of_import(const Context& context, const Binding& binding) {
  const auto place = [&](source::Span span) {
    return context.sources.file(span.file).portable_name + " " + std::to_string(span.begin);
  };
  if (const auto* keyword = binding_as<const Keyword>(binding))
    return "keyword " + std::string(keyword->name);
  if (const auto* primitive = binding_as<const Primitive>(binding))
    return "primitive " + std::string(primitive->name);
  if (const auto* macro = binding_as<const Macro>(binding)) return "macro " + place(macro->span());
  if (const auto* variable = binding_as<tree::Variable>(binding)) {
    return "variable " + variable->name + " " + place(variable->span);
  }
  return "";
}

// A form may use a macro or an import that comes later, but only if the name means nothing till
// then.
constexpr Meaning nothing_yet{stable_hash("nothing yet")};

bool means_nothing(TopLevel& top, const Name& name) {
  const TopLevel::Standing standing = top.standing_of(name);
  return !is_bound(standing.definition) && !is_bound(standing.import);
}

// As of the top level's clock, without regard to anything later.
Meaning meaning_of(Context& context, TopLevel& top, const Name& name) {
  const TopLevel::Standing standing = top.standing_of(name);
  if (!standing.is_imported && is_bound(standing.definition) && !is_value(standing.definition)) {
    const bool is_faulty = std::holds_alternative<Faulty>(standing.definition);
    return is_faulty ? Meaning::unknown : static_cast<Meaning>(standing.stamp);
  }
  // Whether a variable has been defined makes no difference, since each use asks its location. The
  // import does, which a use falls back on, or takes directly if it hides a definition.
  if (!standing.is_imported && !is_value(standing.import)) return Meaning{stable_hash("")};
  const bool hides_definition = standing.is_imported && is_bound(standing.definition);
  return Meaning{stable_hash(identity_of_import(context, standing.import) +
                             (hides_definition ? " alone" : ""))};
}

}  // namespace

Assumption assume(Context& context, TopLevel& top, const Name& name) {
  const Resolution used = top.resolve(name);
  const bool looks_ahead = means_nothing(top, name) && is_bound(used.binding) &&
                           (used.is_imported || !is_value(used.binding));
  return {std::string(name.text), looks_ahead ? nothing_yet : meaning_of(context, top, name)};
}

bool all_hold(const Assumptions& assumptions, Context& context, TopLevel& top) {
  return std::all_of(assumptions.begin(), assumptions.end(), [&](const Assumption& each) {
    const Name& name = context.intern(each.name);
    if (each.meaning == nothing_yet) return means_nothing(top, name);
    return each.meaning != Meaning::unknown && meaning_of(context, top, name) == each.meaning;
  });
}

TopLevel::Stamp stamp_of(const Context& context, const Syntax& form) {
  if (form.span.file == source::FileId::none) return TopLevel::Stamp::none;
  return TopLevel::Stamp{stable_hash(context.sources.text(form.span))};
}

std::string encode_assumptions(const std::vector<Assumptions>& forms) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::hex;
  for (const Assumptions& form : forms) {
    text << form.size();
    for (const auto& [name, meaning] : form)
      text << ' ' << std::quoted(name, '|') << static_cast<std::uint64_t>(meaning);
    text << '\n';
  }
  return text.str();
}

std::vector<Assumptions> decode_assumptions(const std::string& text) {
  std::istringstream input(text);
  input.imbue(std::locale::classic());
  input >> std::hex;
  std::vector<Assumptions> forms;
  for (std::size_t count = 0; input >> count;) {
    for (Assumption& each : forms.emplace_back(count)) {
      std::uint64_t bits = 0;
      input >> std::quoted(each.name, '|') >> bits;
      each.meaning = Meaning{bits};
    }
  }
  return forms;
}

}  // namespace scm2cpp::expander

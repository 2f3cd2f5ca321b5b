#include "expander/eval/main_forms.hpp"

#include <algorithm>
#include <utility>

#include "expander/eval/assumptions.hpp"

namespace scm2cpp::expander {

MainForms::MainForms(Context& context, Libraries& libraries, TopLevel& top, SyntaxSpan forms)
    : context_(context), libraries_(libraries), top_(top), definitions_(context, top) {
  const bool is_script = top.kind() == TopLevel::Kind::script;
  entries_.reserve(forms.size());
  for (const Syntax* form : forms) {
    Entry& entry = entries_.emplace_back(Entry{form->span, top.now});
    {
      const Override recording(top.mentions, is_script ? &entry.mentions : nullptr);
      const std::size_t errors = context.diagnostics.error_count();
      entry.parts = scan(definitions_, *form);
      entry.errors += context.diagnostics.error_count() - errors;
    }
    if (is_script) forecast_loads(entry.parts);
  }
  definitions_.finish_scan();
}

Expressions MainForms::expand() {
  const bool is_script = top_.kind() == TopLevel::Kind::script;
  Expressions all;
  for (Entry& entry : entries_) {
    const Override recording(top_.mentions, is_script ? &entry.mentions : nullptr);
    const std::size_t errors = context_.diagnostics.error_count();
    for (DeferredForm* part : entry.parts) {
      const Expressions& expanded = part->expand(context_);
      all.insert(all.end(), expanded.begin(), expanded.end());
    }
    entry.errors += context_.diagnostics.error_count() - errors;
  }
  return all;
}

bool MainForms::could_evaluation_mend_errors() {
  std::size_t mendable = 0;
  for (const Entry& entry : entries_) {
    if (entry.errors == 0) continue;
    const Override time(top_.now, entry.time);
    const auto is_in_doubt = [&](const Name* name) {
      const Binding binding = top_.resolve(*name).binding;
      const auto* macro = binding_as<const Macro>(binding);
      return !is_bound(binding) || (macro && !context_.is_builtin(macro->span()) &&
                                    libraries_.files().is_read_ahead(macro->span().file));
    };
    if (std::any_of(entry.mentions.begin(), entry.mentions.end(), is_in_doubt))
      mendable += entry.errors;
  }
  return mendable == context_.diagnostics.error_count() && !context_.diagnostics.is_full();
}

std::vector<DeferredForm*> MainForms::scan(Definitions& definitions, const Syntax& form) {
  std::deque<DeferredForm>& deferred = definitions.deferred();
  const std::size_t known = deferred.size();
  top_.stamp = stamp_of(context_, form);
  definitions.scan_part({{&form}});
  std::vector<DeferredForm*> parts;
  for (std::size_t i = known; i < deferred.size(); ++i) parts.push_back(&deferred[i]);
  return parts;
}

void MainForms::forecast_loads(const std::vector<DeferredForm*>& parts) {
  for (const DeferredForm* part : parts) {
    if (const std::string* path = path_loaded_by(part->syntax())) forecast(*path, part->syntax());
  }
}

// For (load "path") and (load "path" (interaction-environment)). Null for anything else.
const std::string* MainForms::path_loaded_by(const Syntax& expression) {
  const auto calls = [&](const Syntax& call, std::string_view procedure) {
    if (!call.is_list() || !call.starts_with(procedure)) return false;
    return resolve(*call.pair()->first->name(), top_.scope()).binding ==
           libraries_.internal_export("eval", context_.intern(procedure));
  };
  if (!calls(expression, "load")) return nullptr;
  const SyntaxList items = items_of(expression);
  if (items.size() != 2 && (items.size() != 3 || !calls(*items[2], "interaction-environment")))
    return nullptr;
  const auto* path = items[1]->literal<tree::Datum::String>();
  return path ? &path->utf8 : nullptr;
}

void MainForms::forecast(const std::string& path, const Syntax& cause) {
  if (paths_in_progress_.size() >= context_.options.limits.include_depth ||
      !paths_in_progress_.insert(path).second) {
    return;
  }
  source::Diagnostics reported = std::exchange(context_.diagnostics, source::Diagnostics());
  const Override forecasting(top_.is_forecasting, true);
  const std::size_t known_files = context_.sources.file_count();
  Definitions& definitions = loaded_definitions_.emplace_back(context_, top_);
  attempt([&] {
    for (const Syntax* form : libraries_.files().read_ahead(path, cause)) {
      // A library that was compiled in would stay as it is if the file changed.
      if (form->starts_with("define-library")) continue;
      std::vector<DeferredForm*> parts;
      const auto scan_form = [&] { parts = scan(definitions, *form); };
      // An import that is refused leaves the rest of the file worth scanning.
      if (form->starts_with("import")) {
        attempt(scan_form);
      } else {
        scan_form();
      }
      for (const DeferredForm* part : parts) {
        loaded_variables_.insert(part->variables().begin(), part->variables().end());
      }
      forecast_loads(parts);
    }
  });
  context_.diagnostics = std::move(reported);
  libraries_.files().note_read_ahead(known_files);
  paths_in_progress_.erase(path);
}

}  // namespace scm2cpp::expander

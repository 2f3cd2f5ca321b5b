#include "expander/expand.hpp"

#include "expander/checks/call_checks.hpp"
#include "expander/core/evaluator.hpp"
#include "expander/core/redefinitions.hpp"
#include "expander/eval/binding_table.hpp"
#include "expander/eval/late_binding.hpp"
#include "expander/expander.hpp"
#include "expander/foreign_interface.hpp"
#include "expander/forms/record_reentry.hpp"
#include "expander/libraries/main_file.hpp"
#include "expander/libraries/selection.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::expander {
namespace {

Expressions concatenate(Expressions first, const Expressions& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Expressions expand_top_level(Context& context, TopLevel& top, std::deque<DeferredForm>& deferred) {
  Expressions forms = expand_all(context, deferred);
  keep_imported_values(context, top, forms);
  return forms;
}

Expressions needed_builtins(Context& context, Libraries& libraries, const Expressions& forms) {
  return Selection(context, libraries, Selection::Purpose::program).needed_by(forms, {});
}

Expressions expand_main(Context& context, Libraries& libraries, source::FileId file) {
  libraries.set_main_file(context.sources.file(file).path);
  const MainFile main(context, libraries, file);
  TopLevel top(context, main.kind);
  libraries.import_into(top, main.imports);
  Definitions definitions(context, top);
  definitions.scan(main.body);

  Expressions own;
  for (Library* library : libraries.user_libraries()) {
    own = concatenate(std::move(own), expand_top_level(context, library->top(), library->forms()));
  }
  own = concatenate(std::move(own), expand_top_level(context, top, definitions.deferred()));
  libraries.check_unused();
  Expressions builtin = needed_builtins(context, libraries, own);
  check_calls(context, concatenate(builtin, own));
  protect_reentered_records(*context.record_parts, concatenate(builtin, own));
  if (!context.diagnostics.has_errors()) settle_foreign_interface(context, own);

  if (!context.diagnostics.has_errors() && (uses_eval(builtin) || uses_eval(own))) {
    const bool is_script = main.kind == TopLevel::Kind::script;
    if (is_script) link_unbound_variables(context, top, own);
    builtin = needed_builtins(context, libraries, own);
    const auto* script = is_script ? &definitions.deferred() : nullptr;
    own = concatenate(make_binding_table(context, libraries, file, builtin, own, script), own);
  }
  return concatenate(std::move(builtin), own);
}

}  // namespace

Expansion expand_program(source::FileId main, source::SourceMap& sources,
                         source::Diagnostics& diagnostics, const Options& options) {
  Expander expander(sources, diagnostics, options);
  Context& context = expander.context;
  context.record_parts.emplace();
  Expansion expansion;
  attempt([&] { expansion.program.forms = expand_main(context, expander.libraries, main); });
  expansion.program.arena = std::move(context.arena->tree);
  Files& files = expander.libraries.files();
  if (options.evaluator) {
    const Evaluator::Inputs inputs = options.evaluator->inputs();
    for (const std::string& path : inputs.paths) files.note_dependency(path);
    expansion.has_untracked_inputs = inputs.has_others;
  }
  expansion.files_read = files.paths_read();
  expansion.paths_missed.assign(files.paths_missed().begin(), files.paths_missed().end());
  return expansion;
}

}  // namespace scm2cpp::expander

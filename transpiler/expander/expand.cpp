#include "expander/expand.hpp"

#include "expander/checks/call_checks.hpp"
#include "expander/core/evaluator.hpp"
#include "expander/core/redefinitions.hpp"
#include "expander/eval/binding_table.hpp"
#include "expander/eval/open_script.hpp"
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

Expressions with_imported_values(Context& context, TopLevel& top, Expressions forms) {
  keep_imported_values(context, top, forms);
  return forms;
}

Expressions needed_builtins(Context& context, Libraries& libraries, const Expressions& forms) {
  return Selection(context, libraries, Selection::Purpose::program).needed_by(forms, {});
}

Expressions expand_main(Context& context, Libraries& libraries, source::FileId file) {
  libraries.set_main_file(context.sources.file(file).path);
  const MainFile main(libraries, file);
  TopLevel top(context, main.kind(context));
  import_first(context, top, main.imports);
  MainForms main_forms(context, libraries, top, main.body);

  Expressions in_libraries;
  for (Library* library : libraries.user_libraries()) {
    in_libraries = concatenate(
        std::move(in_libraries),
        with_imported_values(context, library->top(), expand_all(context, library->forms())));
  }
  const Expressions in_main = main_forms.expand();
  Expressions own = concatenate(in_libraries, with_imported_values(context, top, in_main));
  libraries.check_unused();
  Expressions builtin = needed_builtins(context, libraries, own);
  check_calls(context, concatenate(builtin, own));
  protect_reentered_records(*context.record_parts, concatenate(builtin, own));

  const bool evaluates = uses_eval(builtin) || uses_eval(own);
  const bool is_open = evaluates && top.kind() == TopLevel::Kind::script;
  if (context.diagnostics.has_errors()) {
    if (is_open && main_forms.could_evaluation_mend_errors()) {
      context.diagnostics.demote_errors(Message::left_to_interpreter);
    }
    if (context.diagnostics.has_errors()) return {};
  }
  // An open script's names fall back on their imports as it runs, and need no first values.
  if (is_open) own = concatenate(in_libraries, in_main);
  settle_foreign_interface(context, own);
  std::optional<std::string> assumptions;
  if (is_open) {
    OpenScript script = open_script(context, top, main_forms, own);
    own = std::move(script.forms);
    assumptions = std::move(script.assumptions);
    builtin = needed_builtins(context, libraries, own);
  }
  if (evaluates)
    own = concatenate(make_binding_table(context, libraries, file, builtin, own, assumptions), own);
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

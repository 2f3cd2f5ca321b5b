#include "expander/expand.hpp"

#include "expander/call_checks.hpp"
#include "expander/libraries/libraries.hpp"
#include "expander/libraries/selection.hpp"
#include "expander/redefinitions.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::expander {
namespace {

// A main file: any libraries, then the imports that make it a program, then the rest.
struct MainFile {
  MainFile(Context& context, const SyntaxList& forms) {
    auto form = forms.begin();
    for (; form != forms.end(); ++form) {
      if ((*form)->starts_with("define-library")) {
        context.libraries->declare(**form);
      } else if ((*form)->starts_with("import") && (*form)->is_list()) {
        const SyntaxList sets = items_of(*(*form)->pair()->rest);
        imports.insert(imports.end(), sets.begin(), sets.end());
        kind = TopLevel::Kind::program;
      } else {
        break;
      }
    }
    body.assign(form, forms.end());
    if (kind == TopLevel::Kind::script) imports.push_back(&script_import(context));
  }

  TopLevel::Kind kind = TopLevel::Kind::script;
  SyntaxList imports;
  SyntaxList body;
};

void append_top_level(Context& context, TopLevel& top, std::deque<Deferred>& deferred,
                      Expressions& out) {
  Expressions forms;
  for (Deferred& each : deferred) {
    const Expressions& expanded = each.expand(context);
    forms.insert(forms.end(), expanded.begin(), expanded.end());
  }
  keep_imported_values(context, top, forms);
  out.insert(out.end(), forms.begin(), forms.end());
}

Expressions expand_main(Context& context, source::FileId file) {
  Libraries& libraries = *context.libraries;
  libraries.set_main_file(context.sources.file(file).path);
  const MainFile main(context, libraries.files().parse(file));
  TopLevel top(context, main.kind);
  import_into(context, top, main.imports);
  top.tick();
  Definitions definitions(context, top);
  definitions.scan(main.body);

  Expressions own;
  for (Library* library : libraries.user_libraries()) {
    append_top_level(context, library->top(), library->forms(), own);
  }
  append_top_level(context, top, definitions.deferred(), own);
  libraries.check_unused();
  Expressions forms = Selection(context).needed_by(own);
  forms.insert(forms.end(), own.begin(), own.end());
  check_calls(context, forms);
  return forms;
}

}  // namespace

Expansion expand_program(source::FileId main, source::SourceMap& sources,
                         source::Diagnostics& diagnostics, const Options& options) {
  Context context(sources, diagnostics, options);
  Expansion expansion;
  try {
    expansion.program.forms = expand_main(context, main);
  } catch (const Rejected&) {
    // It has been reported, and leaves no program.
  } catch (const Abandoned&) {
    // So has this.
  }
  expansion.program.arena = std::move(context.region->tree);
  expansion.files_read = context.libraries->files().paths_read();
  const std::set<std::string>& missed = context.libraries->files().paths_missed();
  expansion.paths_missed.assign(missed.begin(), missed.end());
  return expansion;
}

}  // namespace scm2cpp::expander

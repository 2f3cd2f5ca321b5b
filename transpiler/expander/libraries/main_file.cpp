#include "expander/libraries/main_file.hpp"

namespace scm2cpp::expander {

MainFile::MainFile(Libraries& libraries, source::FileId file) {
  const SyntaxList forms = libraries.files().parse(file);
  auto form = forms.begin();
  for (; form != forms.end(); ++form) {
    if ((*form)->starts_with("define-library")) {
      libraries.declare(**form);
    } else if ((*form)->starts_with("import") && (*form)->is_list()) {
      const SyntaxList sets = items_of(*(*form)->pair()->rest);
      imports.insert(imports.end(), sets.begin(), sets.end());
    } else {
      break;
    }
  }
  body.assign(form, forms.end());
}

TopLevel::Kind MainFile::kind(Context& context) const {
  if (imports.empty()) return TopLevel::Kind::script;
  TopLevel trial(context, TopLevel::Kind::program);
  context.libraries->import_into(trial, imports);
  return is_bound(trial.resolve(context.intern("define")).binding) ? TopLevel::Kind::program
                                                                   : TopLevel::Kind::script;
}

void import_first(Context& context, TopLevel& top, SyntaxSpan imports) {
  if (top.kind() != TopLevel::Kind::program)
    context.libraries->import_into(top, {{&script_import(context)}});
  if (!imports.empty()) context.libraries->import_into(top, imports);
}

}  // namespace scm2cpp::expander

#include "expander/libraries/main_file.hpp"

namespace scm2cpp::expander {

MainFile::MainFile(Context& context, Libraries& libraries, source::FileId file) {
  const SyntaxList forms = libraries.files().parse(file);
  auto form = forms.begin();
  for (; form != forms.end(); ++form) {
    if ((*form)->starts_with("define-library")) {
      libraries.declare(**form);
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

}  // namespace scm2cpp::expander

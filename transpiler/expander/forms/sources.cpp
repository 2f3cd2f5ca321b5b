// The forms that bring in other files and libraries, or choose by the features at hand.
#include <array>

#include "expander/core/body.hpp"
#include "expander/forms/keywords.hpp"
#include "expander/libraries/features.hpp"
#include "expander/libraries/library.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::expander {
namespace {

// (include "file" ...)
// (include-ci "file" ...)
SyntaxList splice_include(const Form& form) { return form.context().libraries->include(form); }

// (cond-expand (requirement form ...) ... (else form ...))
SyntaxList splice_cond_expand(const Form& form) { return choose_by_features(form); }

// (%features), the body of the procedure `features`
tree::Expression* expand_features(const Form& form) {
  const TreeBuilder build = form.builder();
  Expressions symbols;
  for (const std::string& feature : all_features(form.context().options)) {
    symbols.push_back(build.symbol(feature));
  }
  return build.call_primitive(PrimitiveId::list, std::move(symbols));
}

// (%source-location form), which is the pair of the file and the line where the form was written
tree::Expression* expand_source_location(const Form& form) {
  Context& context = form.context();
  const source::Span span = Context::written_span(form.operand(0, "a form"));
  const tree::Datum::String file{context.sources.file(span.file).portable_name};
  const tree::Datum::Fixnum line{context.sources.locate(span).line};
  return form.builder().constant(
      {tree::Datum::Pair{&context.make_datum({file}), &context.make_datum({line})}});
}

// (import set ...), after other forms
void define_import(const Form& form, Definitions& /*definitions*/) {
  form.context().libraries->import_into(*form.scope().top, form.operands_from(0));
}

// (define-library name declaration ...), in the main file
void define_library(const Form& form, Definitions& /*definitions*/) {
  form.context().libraries->declare(form.whole());
}

void define_r6rs_library(const Form& form, Definitions& /*definitions*/) {
  reject_r6rs_library(form.context(), form.whole());
}

constexpr std::array source_forms{
    Keyword{.name = "include", .shape = "(include \"file\" ...)", .splice = splice_include},
    Keyword{.name = "include-ci", .shape = "(include-ci \"file\" ...)", .splice = splice_include},
    Keyword{.name = "cond-expand",
            .shape = "(cond-expand (requirement form ...) ... (else form ...))",
            .splice = splice_cond_expand},
    Keyword{.name = "%features", .shape = "(%features)", .expand = expand_features},
    Keyword{.name = "%source-location",
            .shape = "(%source-location form)",
            .expand = expand_source_location},
};

constexpr std::array declaration_forms{
    Keyword{.name = "import", .shape = "(import (library name) ...)", .define = define_import},
    Keyword{.name = "define-library", .shape = library_shape, .define = define_library},
    Keyword{.name = "export", .shape = library_shape},
    Keyword{.name = "library", .shape = library_shape, .define = define_r6rs_library},
};

}  // namespace

std::span<const Keyword> source_keywords() { return source_forms; }

std::span<const Keyword> declaration_keywords() { return declaration_forms; }

}  // namespace scm2cpp::expander

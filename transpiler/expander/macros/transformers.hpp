// Procedural macros: Scheme procedures that the evaluator runs while the program is expanded.
//
// The Scheme half is the library (scm2cpp internal transformers). It asks for whatever depends on
// bindings through the primitive %syntax-op, which is answered here.
#pragma once

#include "expander/libraries/selection.hpp"
#include "expander/macros/marshalling.hpp"

namespace scm2cpp::expander {

class Transformers {
 public:
  explicit Transformers(Context& context)
      : context_(context), selection_(context, Selection::Reach::all_definitions) {}

  // The macro that an expression evaluates to. It is expanded and run when it is first needed, or
  // by `prepare`, so that it may call procedures that are defined between it and its first use.
  struct Definition {
    const Macro* macro;
    std::function<void()> prepare;
  };
  [[nodiscard]] Definition define(const Syntax& keyword, const Syntax& expression,
                                  const Scope& scope);

  // Numbers an identifier of a template, for the code that will insert it.
  [[nodiscard]] std::size_t note_template_identifier(const Syntax& identifier, const Scope& scope);

  // What has been handed to the evaluator so far.
  [[nodiscard]] Selection& selection() { return selection_; }

 private:
  friend class TransformerCall;
  struct TemplateIdentifier {
    const Syntax* identifier;
    const Scope* scope;
  };

  Context& context_;
  Selection selection_;
  Handles handles_;
  std::vector<TemplateIdentifier> template_identifiers_;
};

}  // namespace scm2cpp::expander

// Procedural macros: Scheme procedures that the evaluator runs while the program is expanded.
//
// The Scheme half is the library (scm2cpp internal transformers). It asks for whatever depends on
// bindings through the primitive %syntax-op, which a TransformerCall answers.
#pragma once

#include "expander/libraries/selection.hpp"
#include "expander/macros/marshalling.hpp"

namespace scm2cpp::expander {

class Transformers final : public TransformerServices {
 public:
  Transformers(Context& context, Libraries& libraries)
      : context_(context), selection_(context, libraries, Selection::Purpose::evaluator) {}

  [[nodiscard]] PendingMacro define(const Syntax& keyword, const Syntax& expression,
                                    const Scope& scope) override;
  [[nodiscard]] std::size_t note_template_identifier(const Syntax& identifier,
                                                     const Scope& scope) override;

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
  OpaqueSyntax opaque_;
  std::vector<TemplateIdentifier> template_identifiers_;
};

}  // namespace scm2cpp::expander

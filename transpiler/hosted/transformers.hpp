// Runs the transformers of procedural macros, for the expander.
#pragma once

#include "expander/core/evaluator.hpp"
#include "hosted/interpreter/code_generator.hpp"
#include "primitives/support/syntax_hook.hpp"

namespace scm2cpp::hosted {

// In a running program or the REPL, a transformer is code like any other.
class MacroEvaluator : public expander::Evaluator, SyntaxHook {
 public:
  MacroEvaluator(const source::SourceMap& sources, Globals& globals,
                 const EmbeddedObjects& embedded)
      : sources_(sources), globals_(globals), values_(embedded) {}

  Result evaluate(std::span<const tree::Expression* const> forms, tree::Arena& arena,
                  const SyntaxOperation& operation) override;

 private:
  Value answer(Arguments arguments) override;
  void note_path(std::string_view /*path*/) override {}

  const source::SourceMap& sources_;
  Globals& globals_;
  ValueMaker values_;
  // Those of the call of evaluate() that is in progress.
  tree::Arena* arena_ = nullptr;
  const SyntaxOperation* operation_ = nullptr;
};

}  // namespace scm2cpp::hosted

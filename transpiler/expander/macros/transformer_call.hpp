// One run of the evaluator on behalf of a macro, and the answers to the transformer's %syntax-op
// calls.
#pragma once

#include <exception>
#include <optional>
#include <string>

#include "expander/macros/transformers.hpp"

namespace scm2cpp::expander {

class TransformerCall {
 public:
  TransformerCall(Context& context, Transformers& owner, Marshaller::Identifiers identifiers,
                  const Name& keyword, const Syntax& use, const Scope& scope,
                  const MacroStep& step);

  [[nodiscard]] Marshaller& marshaller() { return marshaller_; }

  // Runs the definitions that the forms need, and then the forms. Reports a failure at the use.
  const tree::Datum& run(const Expressions& forms);

 private:
  using Arguments = std::span<const tree::Datum* const>;

  struct Violation {
    std::string message;
    std::string text;
    const Syntax* where;
  };

  void report_failure(const std::string& failure);
  const tree::Datum* answer(Arguments arguments);
  const tree::Datum* perform(std::string_view name, Arguments data, const SyntaxList& operands);
  const tree::Datum* boolean(bool value);
  const tree::Datum* send(const Name& name, source::Span span);
  const tree::Datum* temporary();
  const tree::Datum* rename(const Name& name);
  const tree::Datum* insert(const Name& name, const Syntax& number);
  const tree::Datum* note_violation(const SyntaxList& operands);

  Context& context_;
  Transformers& owner_;
  Marshaller marshaller_;
  const Syntax& use_;
  const Scope& scope_;
  const MacroStep& step_;
  std::optional<Violation> violation_;
  std::exception_ptr exception_;
};

}  // namespace scm2cpp::expander

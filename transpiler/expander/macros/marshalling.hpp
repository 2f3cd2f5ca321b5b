// Syntax as a transformer sees it, which is ordinary data, and the way back.
//
// Lists and vectors cross as copies and so lose their spans. They are recognised when they return:
// a list that is made of the same pieces as one in the macro's use is that list again.
#pragma once

#include <map>
#include <string>
#include <unordered_map>

#include "expander/core/context.hpp"

namespace scm2cpp::expander {

// The pieces of syntax that transformers hold as opaque objects, by the index of Datum::Embedded.
using OpaqueSyntax = std::vector<const Syntax*>;

// For one call of a transformer.
class Marshaller {
 public:
  // syntax-case gets each identifier as an opaque object; the other kinds of macro get symbols.
  enum class Identifiers : bool { opaque, symbols };

  // A symbol that the transformer makes up is taken as if it had stood in the place of `keyword`.
  Marshaller(Context& context, OpaqueSyntax& opaque, Identifiers identifiers, const Name& keyword,
             const MacroStep& step);

  [[nodiscard]] const tree::Datum& send_use(const Syntax& use);
  [[nodiscard]] const tree::Datum& send_opaque(const Syntax& syntax);
  // A symbol that is unlike any other, and comes back as this identifier.
  [[nodiscard]] const tree::Datum& send_renamed(const Syntax& identifier);

  [[nodiscard]] const Syntax& receive(const tree::Datum& datum);
  // Whether something that was received held a value that is no datum.
  [[nodiscard]] bool has_met_non_datum() const { return has_met_non_datum_; }
  void forget_non_data() { has_met_non_datum_ = false; }

  // An identifier whose origin is this macro step.
  [[nodiscard]] const Syntax& make_identifier(const Name& name, source::Span span) const;
  // The symbol, aliased by the same macro steps as `model`: what datum->syntax gives.
  [[nodiscard]] const Name& in_context_of(const Name& model, const Name& symbol) const;

  [[nodiscard]] const Name& keyword() const { return keyword_; }

 private:
  struct Sent {
    const tree::Datum* datum;
    const Syntax*
        recognised_as;  // What equal data will come back as: the first syntax to give them.
  };

  void reserve_plain_symbols(const Syntax& use);
  Sent send(const Syntax& syntax);
  Sent send_list(const Syntax& list);
  Sent send_atom(const Syntax& syntax);
  Sent send_as_symbol(const Syntax& identifier, std::string spelling);
  const Syntax* receive_atom(const tree::Datum& datum);

  Context& context_;
  OpaqueSyntax& opaque_;
  Identifiers identifiers_;
  const Name& keyword_;
  const MacroStep& step_;
  bool has_met_non_datum_ = false;
  std::unordered_map<const Syntax*, Sent> sent_;
  std::unordered_map<const Name*, Sent> sent_names_;
  std::unordered_map<std::string, const Syntax*> symbols_;   // By spelling.
  std::unordered_map<std::string, const Syntax*> literals_;  // By written form.
  std::map<std::pair<const Syntax*, const Syntax*>, const Syntax*> pairs_;
};

}  // namespace scm2cpp::expander

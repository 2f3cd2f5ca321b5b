#include "expander/macros/marshalling.hpp"

#include <unordered_set>

#include "expander/core/conversion.hpp"
#include "tree/datum_printer.hpp"

namespace scm2cpp::expander {

Marshaller::Marshaller(Context& context, OpaqueSyntax& opaque, Identifiers identifiers,
                       const Name& keyword, const MacroStep& step)
    : context_(context),
      opaque_(opaque),
      identifiers_(identifiers),
      keyword_(keyword),
      step_(step) {}

const Syntax& Marshaller::make_identifier(const Name& name, source::Span span) const {
  return context_.make_syntax({span, &step_, Syntax::Identifier{&name}});
}

const Name& Marshaller::in_context_of(const Name& model, const Name& symbol) const {
  std::vector<const Name*> history;
  for (const Name* name = &model; name->original; name = name->original) history.push_back(name);
  const Name* result = &symbol;
  for (; !history.empty(); history.pop_back()) {
    result = &context_.alias(*result, *history.back()->step, *history.back()->scope);
  }
  return *result;
}

// Where an alias and the symbol itself both occur, it is the alias that gets another spelling.
void Marshaller::reserve_plain_symbols(const Syntax& use) {
  std::unordered_set<const Syntax*> seen;
  for (SyntaxList pending{&use}; !pending.empty();) {
    const Syntax& syntax = *pending.back();
    pending.pop_back();
    if (!seen.insert(&syntax).second) continue;
    if (const auto* pair = syntax.pair()) {
      pending.insert(pending.end(), {pair->rest, pair->first});
    } else if (const auto* vector = syntax.vector()) {
      pending.insert(pending.end(), vector->items.rbegin(), vector->items.rend());
    } else if (syntax.name() && !syntax.name()->original) {
      send_atom(syntax);
    }
  }
}

const tree::Datum& Marshaller::send_use(const Syntax& use) {
  if (identifiers_ == Identifiers::symbols) reserve_plain_symbols(use);
  return *send(use).datum;
}

const tree::Datum& Marshaller::send_opaque(const Syntax& syntax) {
  opaque_.push_back(&syntax);
  return context_.make_datum({tree::Datum::Embedded{opaque_.size() - 1}});
}

const tree::Datum& Marshaller::send_renamed(const Syntax& identifier) {
  return *send_as_symbol(identifier, std::string(identifier.name()->text) + "%").datum;
}

Marshaller::Sent Marshaller::send_as_symbol(const Syntax& identifier, std::string spelling) {
  if (const auto known = sent_names_.find(identifier.name()); known != sent_names_.end()) {
    return known->second;
  }
  while (!symbols_.emplace(spelling, &identifier).second) {
    spelling += "%" + std::to_string(symbols_.size());
  }
  const Sent sent{&context_.make_datum({tree::Datum::Symbol{spelling}}), &identifier};
  return sent_names_[identifier.name()] = sent;
}

Marshaller::Sent Marshaller::send_atom(const Syntax& syntax) {
  if (syntax.name() && identifiers_ == Identifiers::symbols) {
    return send_as_symbol(syntax, std::string(syntax.name()->text));
  }
  if (syntax.name() || syntax.is_cycle() || syntax.literal<tree::Datum::Embedded>()) {
    return {&send_opaque(syntax), &syntax};
  }
  const tree::Datum& datum = to_datum(context_, syntax);
  return {&datum, literals_.emplace(tree::to_text(datum), &syntax).first->second};
}

Marshaller::Sent Marshaller::send_list(const Syntax& list) {
  SyntaxList pairs;
  std::vector<Sent> items;
  const Syntax* rest = &list;
  for (; rest->pair(); rest = rest->pair()->rest) {
    pairs.push_back(rest);
    items.push_back(send(*rest->pair()->first));
  }
  Sent result = send(*rest);
  for (std::size_t i = pairs.size(); i-- > 0;) {
    const std::pair key(items[i].recognised_as, result.recognised_as);
    result = {&context_.make_datum({tree::Datum::Pair{items[i].datum, result.datum}}),
              pairs_.emplace(key, pairs[i]).first->second};
  }
  return result;
}

Marshaller::Sent Marshaller::send(const Syntax& syntax) {
  if (!syntax.pair() && !syntax.vector()) return send_atom(syntax);
  if (const auto known = sent_.find(&syntax); known != sent_.end()) return known->second;
  const Nesting nesting(context_, syntax);
  if (syntax.pair()) {
    const Sent list = send_list(syntax);
    return sent_[&syntax] = list;
  }
  tree::Datum::Vector vector;
  for (const Syntax* item : syntax.vector()->items) vector.items.push_back(send(*item).datum);
  return sent_[&syntax] = {&context_.make_datum({std::move(vector)}), &syntax};
}

const Syntax* Marshaller::receive_atom(const tree::Datum& datum) {
  if (const auto* embedded = std::get_if<tree::Datum::Embedded>(&datum.form)) {
    if (embedded->index < opaque_.size()) return opaque_[embedded->index];
    has_met_non_datum_ = true;
    return nullptr;
  }
  if (const auto* symbol = std::get_if<tree::Datum::Symbol>(&datum.form)) {
    if (const auto known = symbols_.find(symbol->utf8); known != symbols_.end())
      return known->second;
    return &make_identifier(in_context_of(keyword_, context_.intern(symbol->utf8)), step_.use);
  }
  const auto known = literals_.find(tree::to_text(datum));
  return known == literals_.end() ? nullptr : known->second;
}

const Syntax& Marshaller::receive(const tree::Datum& datum) {
  const Recogniser recogniser{[this](const tree::Datum& atom) { return receive_atom(atom); },
                              [this](const Syntax& first, const Syntax& rest) {
                                const auto known = pairs_.find({&first, &rest});
                                return known == pairs_.end() ? nullptr : known->second;
                              }};
  return from_datum(context_, datum, {step_.use, &step_, {}}, recogniser);
}

}  // namespace scm2cpp::expander

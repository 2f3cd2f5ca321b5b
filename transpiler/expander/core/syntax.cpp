#include "expander/core/syntax.hpp"

#include <algorithm>

#include "tree/datum_printer.hpp"

namespace scm2cpp::expander {
namespace {

constexpr std::size_t abbreviation_length = 60;

void write_abbreviated(const Syntax& syntax, std::string& text);

void write_abbreviated_list(const Syntax& list, std::string& text) {
  text += '(';
  const Syntax* rest = &list;
  for (; rest->pair() && text.size() <= abbreviation_length; rest = rest->pair()->rest) {
    if (rest != &list) text += ' ';
    write_abbreviated(*rest->pair()->first, text);
  }
  if (!rest->is_empty()) {
    text += " . ";
    write_abbreviated(*rest, text);
  }
  text += ')';
}

void write_abbreviated(const Syntax& syntax, std::string& text) {
  if (text.size() > abbreviation_length) return;
  if (const Name* name = syntax.name()) {
    text += tree::to_text(*name->symbol);
  } else if (const auto* literal = std::get_if<Syntax::Literal>(&syntax.form)) {
    text += tree::to_text(*literal->datum);
  } else if (const auto* vector = syntax.vector()) {
    text += "#(";
    for (std::size_t i = 0; i < vector->items.size() && text.size() <= abbreviation_length; ++i) {
      if (i > 0) text += ' ';
      write_abbreviated(*vector->items[i], text);
    }
    text += ')';
  } else if (syntax.is_cycle()) {
    text += "#0#";
  } else if (syntax.starts_with("quote") && syntax.is_list() && syntax.length() == 2) {
    text += '\'';
    write_abbreviated(*syntax.pair()->rest->pair()->first, text);
  } else {
    write_abbreviated_list(syntax, text);
  }
}

}  // namespace

bool Syntax::is_boolean(bool value) const {
  using Special = tree::Datum::Special;
  const auto* special = literal<Special>();
  return special && *special == (value ? Special::true_value : Special::false_value);
}

SyntaxList items_of(const Syntax& list) {
  SyntaxList items;
  items.reserve(list.length());
  for (const auto* pair = list.pair(); pair; pair = pair->rest->pair()) {
    items.push_back(pair->first);
  }
  return items;
}

const Syntax& tail_of(const Syntax& list) {
  const Syntax* rest = &list;
  while (const auto* pair = rest->pair()) rest = pair->rest;
  return *rest;
}

const Name& symbol_of(const Name& name) {
  const Name* symbol = &name;
  while (symbol->original) symbol = symbol->original;
  return *symbol;
}

void sort_by_spelling(std::vector<const Name*>& names) {
  std::sort(names.begin(), names.end(),
            [](const Name* a, const Name* b) { return a->text < b->text; });
}

std::string abbreviate(const Syntax& syntax) {
  std::string text;
  write_abbreviated(syntax, text);
  if (text.size() <= abbreviation_length) return text;
  std::size_t end = abbreviation_length;
  // The cut must not fall inside a UTF-8 sequence.
  while ((static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) --end;
  return text.substr(0, end) + "...";
}

}  // namespace scm2cpp::expander

// Reads a snippet of source, and gives back its data or its diagnostics as text.
#pragma once

#include <cstdint>
#include <sstream>
#include <string>
#include <utility>

#include "primitives/numbers/element_types.hpp"
#include "reader/reader.hpp"

namespace scm2cpp::reader::testing {

// Shows what kind each atom is, and nothing of how it was spelled.
struct SyntaxPrinter {
  std::ostringstream text;

  void print(const Syntax& syntax) {
    if (syntax.is_labelled) text << '@' << syntax.span.begin << '=';
    std::visit(*this, syntax.form);
  }
  void print(std::span<const Syntax* const> items) {
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i > 0) text << ' ';
      print(*items[i]);
    }
  }

  void operator()(Syntax::Boolean boolean) { text << (boolean.value ? "#t" : "#f"); }
  void operator()(Syntax::Fixnum number) { text << "i:" << number.value; }
  void operator()(Syntax::Flonum number) { text << "f:" << number.value; }
  void operator()(Syntax::Numeral number) { text << "n:" << number.text; }
  void operator()(Syntax::Character character) { text << "c:" << std::uint32_t{character.code}; }
  void operator()(Syntax::String string) { text << '"' << string.utf8 << '"'; }
  void operator()(Syntax::Symbol symbol) { text << symbol.utf8; }
  void operator()(Syntax::Bytevector bytevector) {
    text << element_type_of(bytevector.kind).tag;
    for (const char byte : bytevector.bytes) text << ':' << int{static_cast<unsigned char>(byte)};
  }
  void operator()(const Syntax::List& list) {
    text << '(';
    print(list.items);
    if (list.tail != nullptr) {
      text << " . ";
      print(*list.tail);
    }
    text << ')';
  }
  void operator()(const Syntax::Vector& vector) {
    text << "#(";
    print(vector.items);
    text << ')';
  }
  void operator()(Syntax::LabelReference reference) {
    text << "label@" << reference.target->span.begin;
  }
};

struct Reading {
  explicit Reading(std::string bytes, const Options& options = {})
      : result(read_file(sources.add("a.scm", "a.scm", std::move(bytes)), sources, arena,
                         diagnostics, options)) {}

  source::SourceMap sources;
  SyntaxArena arena;
  source::Diagnostics diagnostics;
  ReadResult result;
};

// A line for each diagnostic and note: "line:column text".
inline std::string complaints(std::string bytes, const Options& options = {}) {
  const Reading reading(std::move(bytes), options);
  std::string text;
  const auto add = [&](source::Span span, const std::string& message) {
    const source::Position at = reading.sources.locate(span);
    if (!text.empty()) text += '\n';
    text += std::to_string(at.line) + ':' + std::to_string(at.column) + ' ' + message;
  };
  for (const source::Diagnostic& diagnostic : reading.diagnostics.all()) {
    add(diagnostic.span, diagnostic.text);
    for (const source::Note& note : diagnostic.notes) add(note.span, note.text);
  }
  return text;
}

inline std::string data(std::string bytes, const Options& options = {}) {
  const Reading reading(std::move(bytes), options);
  if (!reading.result.ok) return reading.diagnostics.render(reading.sources);
  SyntaxPrinter printer;
  printer.print(reading.result.forms);
  return printer.text.str();
}

inline std::string repeated(const std::string& piece, std::size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

}  // namespace scm2cpp::reader::testing

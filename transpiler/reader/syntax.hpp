// Syntax objects: the data of a source file, each with the span it was read from.
#pragma once

#include <cstdint>
#include <memory_resource>
#include <span>
#include <string_view>
#include <variant>

#include "scm2cpp/objects.hpp"
#include "source/span.hpp"

namespace scm2cpp::reader {

// Syntax is always a finite tree: sharing and cycles go through LabelReference. It nests no deeper
// than max_nesting, though a list may be of any length.
struct Syntax {
  struct Boolean {
    bool value;
  };
  // An exact integer that fits in a fixnum.
  struct Fixnum {
    std::int64_t value;
  };
  struct Flonum {
    double value;
  };
  // Any other number, spelled as string->number reads it.
  struct Numeral {
    std::string_view text;
  };
  struct Character {
    char32_t code;
  };
  struct String {
    std::string_view utf8;
  };
  struct Symbol {
    std::string_view utf8;
  };
  // Or one of SRFI 4's other numeric vectors, with its elements as they are in memory.
  struct Bytevector {
    std::string_view bytes;
    Kind kind = Kind::bytevector;
  };
  // The empty list has no items. `(a . (b))` is read as `(a b)`, and `'a` as `(quote a)`.
  struct List {
    std::span<const Syntax* const> items;
    const Syntax* tail = nullptr;  // What follows the dot. A List only if that is labelled.
  };
  struct Vector {
    std::span<const Syntax* const> items;
  };
  // `#0#`. The target is labelled, and is not itself a reference.
  struct LabelReference {
    const Syntax* target;
  };

  source::Span span;
  bool is_labelled = false;  // `#0=` stands before it, so it may be shared.
  std::variant<Boolean, Fixnum, Flonum, Numeral, Character, String, Symbol, Bytevector, List,
               Vector, LabelReference>
      form;
};

// Owns syntax objects and their text, apart from the text that they share with the SourceMap.
using SyntaxArena = std::pmr::monotonic_buffer_resource;

}  // namespace scm2cpp::reader

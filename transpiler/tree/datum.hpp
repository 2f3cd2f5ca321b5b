// Quoted data in the core tree.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "scm2cpp/objects.hpp"

namespace scm2cpp::tree {

// Data may share structure and contain cycles, and may nest deeper than any stack.
struct Datum {
  enum class Special : std::uint8_t { false_value, true_value, empty_list, void_value, eof };
  // An exact integer that fits in a fixnum.
  struct Fixnum {
    std::int64_t value;
  };
  struct Flonum {
    double value;
  };
  // Any other number, spelled as string->number reads it.
  struct Numeral {
    std::string text;
  };
  struct Character {
    char32_t code;
  };
  struct String {
    std::string utf8;
  };
  struct Symbol {
    std::string utf8;
  };
  // Or one of SRFI 4's other numeric vectors, with its elements as they are in memory.
  struct Bytevector {
    std::string bytes;
    Kind kind = Kind::bytevector;
  };
  struct Pair {
    const Datum* first;
    const Datum* rest;
  };
  struct Vector {
    std::vector<const Datum*> items;
  };
  // An object of the running program, in code given to `eval`. Never reaches the back end.
  struct Embedded {
    std::size_t index;
  };

  std::variant<Special, Fixnum, Flonum, Numeral, Character, String, Symbol, Bytevector, Pair,
               Vector, Embedded>
      form;
};

// Whether two data, neither a pair nor a vector, are `equal?`.
[[nodiscard]] bool are_equal_atoms(const Datum& left, const Datum& right);

}  // namespace scm2cpp::tree

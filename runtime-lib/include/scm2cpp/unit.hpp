// What one transpiled program or library hands to the runtime.
#pragma once

#include "scm2cpp/calls.hpp"
#include "scm2cpp/version.hpp"

namespace scm2cpp {

// A string literal that may contain NUL.
struct Text {
  template <std::size_t Size>
  constexpr Text(const char (&literal)[Size]) : data(literal), size(Size - 1) {}
  const char* data;
  std::size_t size;
};

// A quoted datum that needs the heap, in the notation of startup/literals.hpp.
struct Literal {
  Value* variable;
  Text encoding;
};

template <class Item>
struct Table {
  constexpr Table() = default;
  template <std::size_t Size>
  constexpr Table(const Item (&array)[Size]) : items(array), size(Size) {}
  [[nodiscard]] const Item* begin() const { return items; }
  [[nodiscard]] const Item* end() const { return items + size; }

  const Item* items = nullptr;
  std::size_t size = 0;
};

// Returns the number that a numeral spells. Naming it links the whole numeric tower.
Value read_numeral(const char* text, std::size_t size);
using NumeralReader = Value (*)(const char* text, std::size_t size);

extern const char SCM2CPP_LINK_GUARD;

struct Unit {
  Value (*top_level)(Value* sp);
  // The most words that the unit writes above `sp` between two entry checks.
  std::size_t largest_frame;
  Table<Text> symbols;  // The names of the symbols that appear in the code as constants.
  Table<Literal> literals;
  Table<Value* const> globals;
  NumeralReader numeral_reader = nullptr;  // read_numeral, if a literal needs it.
  // Makes linking fail if the unit was compiled with other headers than the runtime was.
  const char* link_guard = &SCM2CPP_LINK_GUARD;
};

// The whole of a program's `main`. Returns the exit status.
int run_program(const Unit& unit, int argc, char** argv);

}  // namespace scm2cpp

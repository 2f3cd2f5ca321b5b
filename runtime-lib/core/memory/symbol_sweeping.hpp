// The collector's side of the symbol table, which forgets the symbols that no value holds.
#pragma once

#include <cstdint>
#include <string_view>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// An entry of the table. Unless the symbol is kept for ever, the text is from malloc.
struct SymbolName {
  enum class Lifetime : std::uint8_t { unmarked, marked, forever };

  const char* text;
  std::size_t size : 56;
  Lifetime lifetime : 8;

  [[nodiscard]] std::string_view view() const { return {text, size}; }
};

// What a symbol counts for against the heap's limit: its name, and its share of the table.
constexpr std::size_t symbol_bytes(std::size_t name_size) {
  return name_size + 4 * (sizeof(Value) + sizeof(SymbolName));
}

// Marking symbols costs a look-up for each one in the heap, so it waits until many are new, or they
// take a fair part of the memory.
[[nodiscard]] bool symbols_need_sweeping();
void mark_symbol(Value symbol);
// Forgets those that are not marked, and unmarks the rest.
void sweep_symbols();

}  // namespace scm2cpp

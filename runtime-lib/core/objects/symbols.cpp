#include "core/objects/symbols.hpp"

#include <cstring>

#include "core/memory/collector.hpp"
#include "core/memory/natives.hpp"
#include "core/word_map.hpp"

namespace scm2cpp {
namespace {

enum class Lifetime : std::uint8_t { unmarked, marked, forever };

struct SymbolName {
  const char* text;
  std::size_t size : 56;
  Lifetime lifetime : 8;

  [[nodiscard]] std::string_view view() const { return {text, size}; }
};

WordMap<SymbolName> symbol_table;
std::size_t symbols_since_sweep = 0;

const char* copy_name(std::string_view name) {
  auto* const copy = static_cast<char*>(std::malloc(name.size() + 1));
  if (copy == nullptr) fatal_error({"out of memory for a symbol's name"});
  *std::copy(name.begin(), name.end(), copy) = '\0';
  return copy;
}

// A name whose hash is taken gets the next value that is free. Whatever it passed on the way stays
// for ever, so that the same search always leads to it.
Value find_or_add_symbol(std::string_view name, Lifetime lifetime) {
  Value symbol = hash_symbol(name.data(), name.size());
  for (; SymbolName* const known = symbol_table.find(symbol);
       symbol = Value(Word(symbol) + (1 << tag_bits))) {
    const bool is_match = known->view() == name;
    if (!is_match || lifetime == Lifetime::forever) known->lifetime = Lifetime::forever;
    if (is_match) return symbol;
  }
  symbol_table.add(symbol, {copy_name(name), name.size(), lifetime});
  ++symbols_since_sweep;
  charge_external_bytes(name.size() + 4 * sizeof(WordMap<SymbolName>::Slot));
  return symbol;
}

}  // namespace

Value intern(std::string_view utf8) { return find_or_add_symbol(utf8, Lifetime::unmarked); }
Value intern_forever(std::string_view utf8) { return find_or_add_symbol(utf8, Lifetime::forever); }

void register_symbol_constant(std::string_view utf8) {
  const Value symbol = hash_symbol(utf8.data(), utf8.size());
  SymbolName* const known = symbol_table.find(symbol);
  if (known == nullptr) {
    symbol_table.add(symbol, {utf8.data(), utf8.size(), Lifetime::forever});
  } else if (known->view() == utf8) {
    known->lifetime = Lifetime::forever;
  } else {
    fatal_error({"the symbols ", utf8, " and ", known->view(), " have the same hash: rename one"});
  }
}

std::string_view symbol_name(Value symbol) {
  const SymbolName* const known = symbol_table.find(symbol);
  if (known == nullptr) fatal_error({"a symbol was used without being interned"});
  return known->view();
}

bool symbols_need_sweeping() {
  return settings.stress ? symbols_since_sweep != 0
                         : symbols_since_sweep > 4096 + symbol_table.size() / 4;
}

void mark_symbol(Value symbol) {
  SymbolName* const known = symbol_table.find(symbol);
  if (known != nullptr && known->lifetime == Lifetime::unmarked) known->lifetime = Lifetime::marked;
}

void sweep_symbols() {
  symbol_table.filter([](Value& /*symbol*/, SymbolName& name) {
    if (name.lifetime == Lifetime::unmarked) {
      std::free(const_cast<char*>(name.text));
      return false;
    }
    if (name.lifetime == Lifetime::marked) name.lifetime = Lifetime::unmarked;
    return true;
  });
  symbols_since_sweep = 0;
}

}  // namespace scm2cpp

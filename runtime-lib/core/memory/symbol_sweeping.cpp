#include "core/memory/symbol_sweeping.hpp"

#include "core/memory/collector.hpp"
#include "core/memory/natives.hpp"

namespace scm2cpp {

bool symbols_need_sweeping() {
  const SymbolTable& table = heap().symbols;
  if (table.held_bytes > megabyte + tenured_bytes() / 16) return true;
  return table.added_since_sweep > (runtime().settings.stress ? 0 : 4096 + table.names.size() / 4);
}

void mark_symbol(Value symbol) {
  SymbolName* const known = heap().symbols.names.find(symbol);
  if (known != nullptr && known->lifetime == SymbolName::Lifetime::unmarked)
    known->lifetime = SymbolName::Lifetime::marked;
}

void sweep_symbols() {
  heap().symbols.names.remove_if([](SymbolName& name) {
    if (name.lifetime == SymbolName::Lifetime::unmarked) {
      std::free(const_cast<char*>(name.text));
      heap().symbols.held_bytes -= symbol_bytes(name.size);
      release_external_bytes(symbol_bytes(name.size));
      return true;
    }
    if (name.lifetime == SymbolName::Lifetime::marked)
      name.lifetime = SymbolName::Lifetime::unmarked;
    return false;
  });
  heap().symbols.added_since_sweep = 0;
}

}  // namespace scm2cpp

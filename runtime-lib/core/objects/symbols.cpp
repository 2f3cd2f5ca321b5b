#include "core/objects/symbols.hpp"

#include <cstring>

#include "core/memory/natives.hpp"
#include "core/memory/symbol_sweeping.hpp"
#include "core/runtime.hpp"

namespace scm2cpp {
namespace {

using Lifetime = SymbolName::Lifetime;

const char* copy_name(std::string_view name) {
  auto* const copy = static_cast<char*>(std::malloc(name.size() + 1));
  if (copy == nullptr) fatal_error({"out of memory for a symbol's name"});
  *std::copy(name.begin(), name.end(), copy) = '\0';
  return copy;
}

// If another name has the hash, this one gets the next value that is free. The symbols that it
// collided with are then kept for ever, or a later search for it would stop short at their place.
Value find_or_add_symbol(std::string_view name, Lifetime lifetime) {
  Value symbol = hash_symbol(name.data(), name.size());
  for (; SymbolName* const known = heap().symbols.names.find(symbol);
       symbol = Value(Word(symbol) + (1 << tag_bits))) {
    const bool is_match = known->view() == name;
    if (!is_match || lifetime == Lifetime::forever) known->lifetime = Lifetime::forever;
    if (is_match) return symbol;
  }
  const std::size_t bytes = symbol_bytes(name.size());
  if (lifetime != Lifetime::forever) {
    require_external_room(bytes + heap().symbols.names.growth_bytes());
  }
  heap().symbols.names.add(symbol, {copy_name(name), name.size(), lifetime});
  ++heap().symbols.added_since_sweep;
  heap().symbols.held_bytes += bytes;
  hold_external_bytes(bytes);
  return symbol;
}

}  // namespace

Value intern(std::string_view utf8) { return find_or_add_symbol(utf8, Lifetime::unmarked); }
Value intern_forever(std::string_view utf8) { return find_or_add_symbol(utf8, Lifetime::forever); }

void register_symbol_constant(std::string_view utf8) {
  const Value symbol = hash_symbol(utf8.data(), utf8.size());
  SymbolName* const known = heap().symbols.names.find(symbol);
  if (known == nullptr) {
    heap().symbols.names.add(symbol, {utf8.data(), utf8.size(), Lifetime::forever});
  } else if (known->view() == utf8) {
    known->lifetime = Lifetime::forever;
  } else {
    fatal_error({"the symbols ", utf8, " and ", known->view(), " have the same hash: rename one"});
  }
}

std::string_view symbol_name(Value symbol) {
  const SymbolName* const known = heap().symbols.names.find(symbol);
  if (known == nullptr) fatal_error({"a symbol was used without being interned"});
  return known->view();
}

}  // namespace scm2cpp

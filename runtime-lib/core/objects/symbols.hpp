// The symbol table, which maps a symbol back to its name.
//
// A symbol is the hash of its name, unless another name had that hash first. A major collection
// forgets the symbols that no Scheme value holds, so C++ data that outlives a collection must hold
// a symbol in a Root, or intern it for ever.
#pragma once

#include <string_view>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// These copy the name, and work before the runtime has started too. The first raises, as allocating
// does, if there is no memory.
[[nodiscard]] Value intern(std::string_view utf8);
Value intern_forever(std::string_view utf8);

// For a symbol that code spells as hash_symbol() of a string literal, which is not copied.
void register_symbol_constant(std::string_view utf8);

// UTF-8, followed by a NUL. Stays where it is for as long as the symbol lives.
[[nodiscard]] std::string_view symbol_name(Value symbol);

}  // namespace scm2cpp

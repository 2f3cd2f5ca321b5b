// Quoted data in generated code are text, which a unit turns into objects when it loads: a C++
// compiler reads a string far faster than the code that would build the same thing.
//
// The notation is postfix, for a stack machine, so that depth costs no recursion. A code may be
// preceded by a decimal number N.
//
//   t f n v e        push #t, #f, the empty list, void, the end-of-file object
//   Ni  Nm           push the fixnum N, or minus N
//   Nc               push the character with code N
//   Nd               push the flonum whose bits are N
//   N#  N"  N'  Nu   N bytes follow: push the number that they spell, the string or the symbol that
//                    they are in UTF-8, or a bytevector of them
//   Nk               make the bytevector on top a numeric vector whose Kind is N
//   N)               pop N items and push a list of them
//   N.               pop N items and a tail, which is on top, and push a dotted list
//   N]               pop N items and push a vector of them
//   N@               push the Nth shared object
//   p  Nw            make the next shared object: a pair, or a vector of N items, still empty
//   =                pop an item and make it the next shared object
//   N!               pop as many items as the Nth shared object has fields, and fill it with them
//   space            nothing
//
// The version guard covers only the public headers. So that it refuses older generated code, a
// change to the meaning of a code must come with a change to `Literal` in scm2cpp/unit.hpp.
#pragma once

#include <string_view>

#include "scm2cpp/unit.hpp"

namespace scm2cpp {

[[nodiscard]] Value decode_literal(std::string_view encoding,
                                   NumeralReader numeral_reader = nullptr);

}  // namespace scm2cpp

// Counting the bits of a word, in one instruction.
#pragma once

#include <bit>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

SCM2CPP_INLINE std::size_t count_bits(Word bits) {
#if defined(__x86_64__) && !defined(__POPCNT__)
  // Without -mpopcnt the compiler calls a library function, to suit processors from before 2008.
  asm("popcnt %0, %0" : "+r"(bits) : : "cc");
  return bits;
#else
  return std::popcount(bits);
#endif
}

}  // namespace scm2cpp

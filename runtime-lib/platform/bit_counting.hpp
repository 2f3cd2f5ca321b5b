// Counting the bits of a word, in one instruction where the processor has it.
#pragma once

#include <bit>

#include "scm2cpp/value.hpp"

#if defined(__x86_64__) && !defined(__POPCNT__)
#include <cpuid.h>
#endif

namespace scm2cpp {

#if defined(__x86_64__) && !defined(__POPCNT__)

// Without -mpopcnt the compiler calls a library function, to suit the processors and emulators that
// lack the instruction.
class BitCounter {
 public:
  // Asks the processor, which is slow in a virtual machine. Counting works without this too.
  void suit_processor() {
    if (has_instruction_) return;
    unsigned eax = 0;
    unsigned ebx = 0;
    unsigned ecx = 0;
    unsigned edx = 0;
    __cpuid(1, eax, ebx, ecx, edx);
    has_instruction_ = (ecx & bit_POPCNT) != 0;
  }

  SCM2CPP_INLINE std::size_t operator()(Word bits) const {
    if (SCM2CPP_UNLIKELY(!has_instruction_)) return count_by_arithmetic(bits);
    // It is volatile so that the compiler does not move it above the test.
    asm volatile("popcnt %0, %0" : "+r"(bits) : : "cc");
    return bits;
  }

 private:
  // Sums the bits in pairs, then fours, then bytes. The library function would make every program
  // load libgcc_s.
  SCM2CPP_INLINE static std::size_t count_by_arithmetic(Word bits) {
    constexpr Word each_byte = ~Word{0} / 0xff;
    bits -= bits >> 1 & 0x55 * each_byte;
    bits = (bits & 0x33 * each_byte) + (bits >> 2 & 0x33 * each_byte);
    return ((bits + (bits >> 4)) & 0x0f * each_byte) * each_byte >> 56;
  }

  bool has_instruction_ = false;
};

#else

struct BitCounter {
  void suit_processor() {}
  SCM2CPP_INLINE std::size_t operator()(Word bits) const { return std::popcount(bits); }
};

#endif

}  // namespace scm2cpp

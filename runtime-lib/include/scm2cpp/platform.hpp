// All that the public headers do differently on different systems and processors. The rest of the
// platform layer is private to the runtime.
#pragma once

#include "scm2cpp/value.hpp"

#if defined(__x86_64__) && defined(__ELF__)
#define SCM2CPP_HAS_DETOUR_STUB
// A detour must name every register that it may change, and it names none of those that AVX-512
// and APX add.
#if !defined(__AVX512F__) && !defined(__APX_F__)
#define SCM2CPP_CAN_DETOUR
#endif
#endif

namespace scm2cpp {

// The top of the C++ stack.
SCM2CPP_INLINE Word native_stack_pointer() {
  Word pointer;
#if defined(__x86_64__)
  // The braces hold the spellings for -masm=att and for -masm=intel.
  asm volatile("mov {%%rsp, %0|%0, rsp}" : "=r"(pointer));
#elif defined(__aarch64__)
  asm volatile("mov %0, sp" : "=r"(pointer));
#else
  pointer = reinterpret_cast<Word>(__builtin_frame_address(0));
#endif
  return pointer;
}

// Keeps a product from being fused with a later sum. Compilers do that on processors that have the
// instruction, and results would then be rounded differently there.
SCM2CPP_INLINE double unfused(double product) {
#if defined(__x86_64__) && (defined(__FP_FAST_FMA) || defined(__FMA__) || defined(__FMA4__))
  asm("" : "+x"(product));
#elif defined(__aarch64__)
  asm("" : "+w"(product));
#elif defined(__FP_FAST_FMA)
  asm("" : "+m"(product));
#endif
  return product;
}

// Hides where two numbers came from, before they are compared. Under -ffast-math or
// -fno-honor-nans, clang++ takes the result of any call to be finite, in spite of the pragma in
// strict_flonums.hpp. The assembly counts as a call too, which is why it is given integers.
SCM2CPP_INLINE void hide_origins([[maybe_unused]] double& left, [[maybe_unused]] double& right) {
#if defined(__clang__) && (defined(__x86_64__) || defined(__aarch64__))
  Word left_bits = __builtin_bit_cast(Word, left);
  Word right_bits = __builtin_bit_cast(Word, right);
#ifdef __x86_64__
  asm("" : "+x"(left_bits));
  asm("" : "+x"(right_bits));
#else
  asm("" : "+w"(left_bits));
  asm("" : "+w"(right_bits));
#endif
  left = __builtin_bit_cast(double, left_bits);
  right = __builtin_bit_cast(double, right_bits);
#endif
}

enum class Relation { equal, less, less_or_equal };

// False if either is a NaN, whatever the compiler's flags.
template <Relation Wanted>
SCM2CPP_INLINE bool compare_flonums(double left, double right) {
#ifdef SCM2CPP_COMPARES_IN_ASSEMBLY
  // The instruction leaves a mask in its first operand, and numbers its relations in that order.
  asm("cmpsd {%2, %1, %0|%0, %1, %2}" : "+x"(left) : "x"(right), "i"(static_cast<int>(Wanted)));
  return __builtin_bit_cast(Word, left) != 0;
#else
  hide_origins(left, right);
  if constexpr (Wanted == Relation::equal) return left == right;
  if constexpr (Wanted == Relation::less) return left < right;
  return left <= right;
#endif
}

// clang++ does not apply that pragma to a unary minus, and may then lose the sign of a zero.
SCM2CPP_INLINE double with_other_sign(double number) {
#ifdef __clang__
  return __builtin_bit_cast(double, __builtin_bit_cast(Word, number) ^ Word{1} << 63);
#else
  return -number;
#endif
}

#ifdef SCM2CPP_CAN_DETOUR

// Calls `path` through the stub that saves the integer registers; see detours.hpp.
template <class Result, class Path>
SCM2CPP_INLINE Result take_detour(Path* path, Word first, Word second = 0, Word third = 0,
                                  Word fourth = 0) {
  Result result;
  // This steps over the red zone, and bypasses the PLT, whose stubs change registers.
  asm volatile inline(
      "{lea -128(%%rsp), %%rsp|lea rsp, [rsp - 128]};"
      "push{q|} %[path]; push{q|} %[third]; push{q|} %[second]; push{q|} %[first];"
      "call {*scm2cpp_take_detour@GOTPCREL(%%rip)|qword ptr [rip + scm2cpp_take_detour@GOTPCREL]};"
      "{lea 160(%%rsp), %%rsp|lea rsp, [rsp + 160]}"
      : "=a"(result)
      : [path] "r"(path), [first] "re"(first), [second] "re"(second), [third] "re"(third),
        "a"(fourth)
      : "memory", "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8",
        "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15");
  return result;
}

#endif

}  // namespace scm2cpp

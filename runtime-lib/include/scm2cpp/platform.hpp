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
  asm volatile("mov %%rsp, %0" : "=r"(pointer));
#elif defined(__aarch64__)
  asm volatile("mov %0, sp" : "=r"(pointer));
#else
  pointer = reinterpret_cast<Word>(__builtin_frame_address(0));
#endif
  return pointer;
}

// Keeps a product from being fused with a later sum. g++ does that on processors that have the
// instruction, and results would then be rounded differently there.
SCM2CPP_INLINE double unfused(double product) {
#if defined(__FP_FAST_FMA) && defined(__x86_64__)
  asm("" : "+x"(product));
#elif defined(__FP_FAST_FMA) && defined(__aarch64__)
  asm("" : "+w"(product));
#elif defined(__FP_FAST_FMA)
  asm("" : "+m"(product));
#endif
  return product;
}

#ifdef SCM2CPP_CAN_DETOUR

// Calls `path` through the stub that saves the integer registers; see detours.hpp.
template <class Result, class Path>
SCM2CPP_INLINE Result take_detour(Path* path, Word first, Word second = 0, Word third = 0,
                                  Word fourth = 0) {
  Result result;
  // This steps over the red zone, and bypasses the PLT, whose stubs change registers.
  asm volatile inline(
      "lea -128(%%rsp), %%rsp; pushq %[path]; pushq %[third]; pushq %[second]; pushq %[first];"
      "call *scm2cpp_take_detour@GOTPCREL(%%rip); lea 160(%%rsp), %%rsp"
      : "=a"(result)
      : [path] "r"(path), [first] "re"(first), [second] "re"(second), [third] "re"(third),
        "a"(fourth)
      : "memory", "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8",
        "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15");
  return result;
}

#endif

}  // namespace scm2cpp

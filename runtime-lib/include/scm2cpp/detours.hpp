// Calling a slow path without taxing the fast one.
//
// A call that is never made still costs: whatever lives across it must be in a callee-saved
// register, and the function pushes and pops each of those on every entry. Arithmetic has such a
// call at every step. A detour hides it from the C++ compiler, and saves the registers itself.
#pragma once

#include "scm2cpp/site.hpp"
#include "scm2cpp/value.hpp"

namespace scm2cpp {

template <class Result>
using SlowPath = Result(Value left, Value right, Value* sp, const Site& site);

// The list of clobbered registers must be complete, so program.hpp decides where this is safe.
template <class Result>
SCM2CPP_INLINE Result detour(SlowPath<Result>* path, Value left, Value right, Value* sp,
                             const Site& site) {
#ifdef SCM2CPP_TAKES_DETOURS
  Result result;
  // This steps over the red zone, and goes round the PLT, whose stubs change registers.
  asm volatile inline(
      "lea -128(%%rsp), %%rsp; pushq %[path]; pushq %[sp]; pushq %[right]; pushq %[left];"
      "call *scm2cpp_take_detour@GOTPCREL(%%rip); lea 160(%%rsp), %%rsp"
      : "=a"(result)
      : [path] "r"(path), [left] "re"(Word(left)), [right] "re"(Word(right)), [sp] "r"(sp),
        "a"(&site)
      : "memory", "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8",
        "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15");
  return result;
#else
  return path(left, right, sp, site);
#endif
}

}  // namespace scm2cpp

// Calling a slow path without taxing the fast one.
//
// A call that is never made still costs: whatever lives across it must be in a callee-saved
// register, and the function pushes and pops each of those on every entry. Arithmetic has such a
// call at every step, and a loop that allocates has one on each turn. A detour hides it from the
// C++ compiler, and saves the registers itself.
#pragma once

#include "scm2cpp/site.hpp"
#include "scm2cpp/value.hpp"

namespace scm2cpp {

// The list of clobbered registers must be complete, so program.hpp decides where this is safe.
#ifdef SCM2CPP_TAKES_DETOURS

SCM2CPP_INLINE Word register_for(Value value) { return Word(value); }
SCM2CPP_INLINE Word register_for(Value* sp) { return reinterpret_cast<Word>(sp); }
SCM2CPP_INLINE Word register_for(const Site& site) { return reinterpret_cast<Word>(&site); }

template <class Result, class Path>
SCM2CPP_INLINE Result take_detour(Path* path, Word first, Word second = 0, Word third = 0,
                                  Word fourth = 0) {
  Result result;
  // This steps over the red zone, and goes round the PLT, whose stubs change registers.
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

// Calls `path`, whose arguments and result each fit one integer register.
template <class Result, class... Parameters, class... Arguments>
SCM2CPP_INLINE Result detour(Result (*path)(Parameters...), const Arguments&... arguments) {
#ifdef SCM2CPP_TAKES_DETOURS
  return take_detour<Result>(path, register_for(arguments)...);
#else
  return path(arguments...);
#endif
}

}  // namespace scm2cpp

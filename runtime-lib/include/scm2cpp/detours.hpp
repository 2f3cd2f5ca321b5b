// Calling a slow path without slowing the fast one.
//
// A call costs something even if it is never made: whatever lives across it must be in a
// callee-saved register, and the function pushes and pops each of those on every entry. Arithmetic
// has such a call at every step, and a loop that allocates has one on each turn. A detour is a call
// in assembly, which the C++ compiler does not see, to a stub that saves the registers itself.
#pragma once

#include "scm2cpp/platform.hpp"
#include "scm2cpp/site.hpp"

namespace scm2cpp {

#if defined(SCM2CPP_WANTS_DETOURS) && defined(SCM2CPP_CAN_DETOUR)
#define SCM2CPP_TAKES_DETOURS

SCM2CPP_INLINE Word register_for(Value value) { return Word(value); }
SCM2CPP_INLINE Word register_for(Value* sp) { return reinterpret_cast<Word>(sp); }
SCM2CPP_INLINE Word register_for(const Site& site) { return reinterpret_cast<Word>(&site); }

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

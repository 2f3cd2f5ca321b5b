// setjmp and longjmp, as cheap as they can be had.
//
// The compiler's own pair saves three words and calls nothing. The C library's is used where that
// does not exist, and under a sanitizer, which has to see the stack being dropped.
#pragma once

#include <csetjmp>

#include "platform/sanitizers.hpp"

namespace scm2cpp {

struct JumpTarget {
  jmp_buf library;
  void* builtin[5];
};

#if defined(__x86_64__) && defined(__ELF__)

inline bool is_sanitized() {
  return SCM2CPP_SANITIZER_FUNCTION(__sanitizer_print_stack_trace) != nullptr;
}

[[noreturn]] inline void jump_to(JumpTarget& target) {
  if (is_sanitized()) _longjmp(target.library, 1);
  __builtin_longjmp(target.builtin, 1);
}

// False at first, and true each time that jump_to() comes back here.
#define SCM2CPP_LANDED_AT(target) \
  (is_sanitized() ? _setjmp((target).library) != 0 : __builtin_setjmp((target).builtin) != 0)

#else

[[noreturn]] inline void jump_to(JumpTarget& target) { _longjmp(target.library, 1); }

#define SCM2CPP_LANDED_AT(target) (_setjmp((target).library) != 0)

#endif

}  // namespace scm2cpp

// setjmp and longjmp, as cheap as they can be had.
//
// The compiler's own pair saves three words and calls nothing. The C library's is used where that
// does not exist, and under a sanitizer, which has to see the stack being dropped.
#pragma once

#include <csetjmp>

#include "platform/sanitizers.hpp"

namespace scm2cpp {

struct JumpTarget {
  sigjmp_buf library;
  void* builtin[5];
};

// ThreadSanitizer follows siglongjmp, but neither _longjmp nor the checked function that
// _FORTIFY_SOURCE puts in place of both. So the symbol is named outright.
#ifdef __ELF__
[[noreturn]] void library_jump(sigjmp_buf target, int result) noexcept asm("siglongjmp");
#else
[[noreturn]] inline void library_jump(sigjmp_buf target, int result) { siglongjmp(target, result); }
#endif

#if defined(__x86_64__) && defined(__ELF__)

inline bool is_sanitized() {
  return SCM2CPP_SANITIZER_FUNCTION(__sanitizer_print_stack_trace) != nullptr;
}

[[noreturn]] inline void jump_to(JumpTarget& target) {
  if (is_sanitized()) library_jump(target.library, 1);
  __builtin_longjmp(target.builtin, 1);
}

// False at first, and true each time that jump_to() comes back here.
#define SCM2CPP_LANDED_AT(target) \
  (is_sanitized() ? sigsetjmp((target).library, 0) != 0 : __builtin_setjmp((target).builtin) != 0)

#else

[[noreturn]] inline void jump_to(JumpTarget& target) { library_jump(target.library, 1); }

#define SCM2CPP_LANDED_AT(target) (sigsetjmp((target).library, 0) != 0)

#endif

}  // namespace scm2cpp

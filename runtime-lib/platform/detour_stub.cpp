#include "platform/detour_stub.hpp"

#include "scm2cpp/platform.hpp"

void scm2cpp::link_detour_stub() {}

#ifdef SCM2CPP_HAS_DETOUR_STUB

#ifdef __GCC_HAVE_DWARF2_CFI_ASM
#define SCM2CPP_FOR_DEBUGGERS(directives) directives
#else
#define SCM2CPP_FOR_DEBUGGERS(directives)
#endif

// The other side of detour(), which has put the fourth argument in rax, and the other three and the
// path on the stack. The attributes keep any option of the compiler from putting code before it.
extern "C" __attribute__((naked, used, no_stack_protector, no_instrument_function,
                          no_profile_instrument_function)) void
scm2cpp_take_detour() {
  asm("push %rbp; mov %rsp, %rbp;"  //
      SCM2CPP_FOR_DEBUGGERS(".cfi_def_cfa %rbp, 176; .cfi_offset %rip, -168; .cfi_offset %rbp, -176;")
      "and $-16, %rsp;"
      "push %rdi; push %rsi; push %rdx; push %rcx; push %r8; push %r9; push %r10; push %r11;"
      "mov 16(%rbp), %rdi; mov 24(%rbp), %rsi; mov 32(%rbp), %rdx; mov %rax, %rcx;"
      "call *40(%rbp);"
      "pop %r11; pop %r10; pop %r9; pop %r8; pop %rcx; pop %rdx; pop %rsi; pop %rdi;"
      "leave; ret");
}

#endif

// The out-of-line halves of scm2cpp/arithmetic.hpp.
//
// The transpiler guesses whether an operation sees fixnums or flonums, and puts that case in line.
// Each function here starts with the other one, so that a wrong guess costs no more than a call.

#include "primitives/numbers/exactness.hpp"
#include "scm2cpp/arithmetic.hpp"

namespace scm2cpp::primitives {

Value add(Value, Value);
Value subtract(Value, Value);
Value multiply(Value, Value);
Value divide(Value, Value);
Value numbers_equal(Value, Value);
Value less(Value, Value);
Value less_or_equal(Value, Value);
Value difference(Arguments);
Value absolute_value(Value);
Value sqrt(Value);

}  // namespace scm2cpp::primitives

namespace scm2cpp::operations {
namespace {

using Binary = Value (*)(Value, Value);

template <double (*OnFlonums)(double, double), Binary OnAny>
SCM2CPP_INLINE Value calculate(Value left, Value right, Value* sp, const Site& site) {
  if (are_small_flonums(left, right)) {
    return make_flonum(OnFlonums(small_flonum_value(left), small_flonum_value(right)));
  }
  at(sp, site);
  return OnAny(left, right);
}

template <bool (*OnFlonums)(double, double), Binary OnAny>
SCM2CPP_INLINE bool compare(Value left, Value right, Value* sp, const Site& site) {
  if (are_small_flonums(left, right))
    return OnFlonums(small_flonum_value(left), small_flonum_value(right));
  at(sp, site);
  return is_true(OnAny(left, right));
}

// A boxed flonum is unboxed, so that what follows is back on the fast path.
Mixed mixed_result(Value number) {
  return is_flonum(number) ? double_to_mixed(flonum_value(number)) : value_to_mixed(number);
}

}  // namespace

double real_to_double_slowly(Value real) { return to_double(real); }

#define SCM2CPP_SLOW_PATHS(Result, MixedResult, name, method, primitive, wrap)              \
  Result name##_slowly(Value left, Value right, Value* sp, const Site& site) {              \
    return method<flonum_##name, primitives::primitive>(left, right, sp, site);             \
  }                                                                                         \
  MixedResult mixed_##name##_slowly(Mixed left, Mixed right, Value* sp, const Site& site) { \
    return wrap(name(mixed_to_value(left), mixed_to_value(right), sp, site));               \
  }
SCM2CPP_SLOW_PATHS(Value, Mixed, add, calculate, add, mixed_result)
SCM2CPP_SLOW_PATHS(Value, Mixed, subtract, calculate, subtract, mixed_result)
SCM2CPP_SLOW_PATHS(Value, Mixed, multiply, calculate, multiply, mixed_result)
SCM2CPP_SLOW_PATHS(Value, Mixed, divide, calculate, divide, mixed_result)
SCM2CPP_SLOW_PATHS(bool, bool, equal, compare, numbers_equal, bool)
SCM2CPP_SLOW_PATHS(bool, bool, less, compare, less, bool)
SCM2CPP_SLOW_PATHS(bool, bool, less_or_equal, compare, less_or_equal, bool)
#undef SCM2CPP_SLOW_PATHS

Mixed mixed_negate_slowly(Mixed number, Value* sp, const Site& site) {
  at(sp, site);
  return mixed_result(primitives::difference({&number.other, 1}));
}

Mixed mixed_abs_slowly(Mixed number, Value* sp, const Site& site) {
  at(sp, site);
  return mixed_result(primitives::absolute_value(number.other));
}

Mixed mixed_sqrt_slowly(Mixed number, Value* sp, const Site& site) {
  at(sp, site);
  return mixed_result(primitives::sqrt(mixed_to_value(number)));
}

}  // namespace scm2cpp::operations

#ifdef __x86_64__

#ifdef __GCC_HAVE_DWARF2_CFI_ASM
#define SCM2CPP_FOR_DEBUGGERS(directives) directives
#else
#define SCM2CPP_FOR_DEBUGGERS(directives)
#endif

// The other side of detour(), which has put the fourth argument in rax, and the others and the path
// on the stack. It is in this file because a linker that optimises cannot see who calls it. No
// option of the compiler may put code before it.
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

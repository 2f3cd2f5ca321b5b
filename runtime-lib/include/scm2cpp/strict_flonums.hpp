// Keeps flonum arithmetic to IEEE 754 in the rest of the file, under -ffast-math, -Ofast and each
// flag that they imply. It must come before any code. What those flags do when linking is undone by
// the runtime, in platform/subnormals.hpp.
#pragma once

#if defined(__clang__)

// Most of these flags define no macro in clang++, so the pragma is always given where it exists.
#if defined(__x86_64__) || (defined(__aarch64__) && __clang_major__ >= 16)
#pragma float_control(precise, on)
#elif defined(__FAST_MATH__) || __FINITE_MATH_ONLY__
#error \
    "With this clang++, -ffast-math, -Ofast and -ffinite-math-only break Scheme's flonums: add -fno-fast-math."
#else
#pragma clang fp reassociate(off)
#endif

// These versions assume that no argument or result is a NaN, whatever the pragma says.
#if __clang_major__ >= 17 && __FINITE_MATH_ONLY__
#error \
    "With this clang++, -ffast-math, -Ofast and -ffinite-math-only break Scheme's flonums: add -fno-finite-math-only."
#endif

#elif defined(__GNUC__)

#if __GCC_IEC_559 == 0
#pragma GCC optimize("no-fast-math", "no-unsafe-math-optimizations", "no-finite-math-only")
#pragma GCC optimize("no-associative-math", "no-reciprocal-math", "signed-zeros")
#ifdef __x86_64__
// No pragma makes its comparisons look for a NaN again; see compare_flonums().
#define SCM2CPP_COMPARES_IN_ASSEMBLY
#endif
#endif

// Under -mfpmath=387, results would be rounded twice, or not at all.
#if defined(__x86_64__) && __FLT_EVAL_METHOD__ != 0
#pragma GCC target("fpmath=sse")
#endif

#endif

static_assert(sizeof(0.1) == sizeof(double),
              "-fsingle-precision-constant breaks Scheme's flonums: leave it out.");

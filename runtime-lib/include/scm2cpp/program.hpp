// The one header that generated code includes.
#pragma once

#include "scm2cpp/strict_flonums.hpp"

// Users pick their own flags, so these are set here. Packing neighbouring stores into vector
// registers slows allocation down, and the other passes take a quarter of g++'s time to find what
// the transpiler already has. A unit that holds the user's own C++ does without these.
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__) && \
    !defined(SCM2CPP_HAS_FOREIGN_CODE)
#pragma GCC optimize("no-tree-vectorize", "no-tree-slp-vectorize", "no-store-merging", \
                     "no-schedule-insns2")
#pragma GCC optimize("no-tree-pre", "no-gcse", "no-code-hoisting", "no-tree-tail-merge", \
                     "no-rerun-cse-after-loop")
#pragma GCC optimize("no-tree-pta", "no-ipa-icf", "no-ipa-sra", "no-ipa-cp", "no-partial-inlining")
#endif

// A detour does not save the x87's registers, which only a user's own C++ could be using.
#if defined(__OPTIMIZE__) && !defined(SCM2CPP_HAS_FOREIGN_CODE)
#define SCM2CPP_WANTS_DETOURS
#endif

#include "scm2cpp/arithmetic.hpp"
#include "scm2cpp/fast_paths.hpp"
#include "scm2cpp/operations.hpp"
#include "scm2cpp/unit.hpp"
#include "scm2cpp/version.hpp"

// Marks a function that is not worth optimising for speed.
#define SCM2CPP_RUNS_ONCE [[gnu::noinline]]

// Endless recursion is no mistake in the generated C++: the procedure may leave by a continuation,
// or raise once the stack fills.
#if defined(__clang__) || __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif

// g++ warns of what would happen on paths that a failed tag test rules out.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#endif

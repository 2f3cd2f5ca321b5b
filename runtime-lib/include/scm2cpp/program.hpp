// The one header that generated code includes.
#pragma once

#include "scm2cpp/arithmetic.hpp"
#include "scm2cpp/fast_paths.hpp"
#include "scm2cpp/operations.hpp"
#include "scm2cpp/unit.hpp"

// Generated code names the version that it was made for, as major * 10000 + minor * 100 + patch.
#define SCM2CPP_RUNTIME_VERSION 100

// Marks a function that is not worth optimising for speed.
#define SCM2CPP_RUNS_ONCE [[gnu::noinline]]

// g++ warns of what would happen on paths that a failed tag test rules out.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#endif

// What things are called on this system.
#pragma once

#include <array>

namespace scm2cpp {

template <std::size_t Count>
using Names = std::array<const char*, Count>;

// The features of `cond-expand` that name the system, and the processor.
#if defined(__linux__)
inline constexpr Names<2> system_features{"linux", "gnu-linux"};
#elif defined(__APPLE__)
inline constexpr Names<1> system_features{"darwin"};
#else
inline constexpr Names<0> system_features{};
#endif

#if defined(__x86_64__)
inline constexpr Names<1> processor_features{"x86-64"};
#elif defined(__aarch64__)
inline constexpr Names<1> processor_features{"aarch64"};
#else
inline constexpr Names<0> processor_features{};
#endif

// The files that libedit may be in, and the options that have the linker drop the functions and
// the shared libraries that a program does not use.
#ifdef __APPLE__
inline constexpr Names<2> libedit_files{"libedit.3.dylib", "libedit.dylib"};
inline constexpr Names<2> drop_unused_options{"-Wl,-dead_strip", "-Wl,-dead_strip_dylibs"};
#else
// Debian and the library's own releases number it differently.
inline constexpr Names<3> libedit_files{"libedit.so.2", "libedit.so.0", "libedit.so"};
inline constexpr Names<2> drop_unused_options{"-Wl,--gc-sections", "-Wl,--as-needed"};
#endif

}  // namespace scm2cpp

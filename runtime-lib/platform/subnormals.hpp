// Keeping the smallest flonums from turning into zero.
//
// Linking with -ffast-math, -Ofast or -funsafe-math-optimizations adds code that has the processor
// flush subnormal numbers to zero, in the whole process.
#pragma once

#include <cstdint>

namespace scm2cpp {

// Some bits of the thread's floating-point control register.
using FloatControl = std::uint32_t;

#if defined(__x86_64__)

inline constexpr FloatControl flushing_bits = 1U << 15 | 1U << 6;  // For results, and for operands.
inline FloatControl read_float_control() { return __builtin_ia32_stmxcsr(); }
inline void write_float_control(FloatControl control) { __builtin_ia32_ldmxcsr(control); }

#elif defined(__aarch64__)

inline constexpr FloatControl flushing_bits = 1U << 24;
inline FloatControl read_float_control() {
  std::uint64_t control = 0;
  asm volatile("mrs %0, fpcr" : "=r"(control));
  return static_cast<FloatControl>(control);
}
inline void write_float_control(FloatControl control) {
  asm volatile("msr fpcr, %0" : : "r"(std::uint64_t{control}) : "memory");
}

#else

inline constexpr FloatControl flushing_bits = 0;
inline FloatControl read_float_control() { return 0; }
inline void write_float_control(FloatControl /*control*/) {}

#endif

// Returns what resume_flushing() needs. They are not a class with a destructor, which would make
// every program load the shared C++ library.
inline FloatControl stop_flushing_subnormals() {
  const FloatControl control = read_float_control();
  if ((control & flushing_bits) != 0) write_float_control(control & ~flushing_bits);
  return control & flushing_bits;
}

inline void resume_flushing(FloatControl bits) {
  if (bits != 0) write_float_control(read_float_control() | bits);
}

}  // namespace scm2cpp

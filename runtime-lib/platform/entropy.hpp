// Random bytes from the system.
#pragma once

#include <unistd.h>

#include <span>

#ifdef __APPLE__
#include <sys/random.h>
#endif

namespace scm2cpp {

// For 256 bytes at most. False if the system has none to give.
[[nodiscard]] inline bool fill_with_entropy(std::span<std::byte> bytes) {
  return getentropy(bytes.data(), bytes.size()) == 0;
}

}  // namespace scm2cpp

// A hash of text that is the same on every system, for what goes into generated code: FNV-1a.
#pragma once

#include <cstdint>
#include <string_view>

namespace scm2cpp {

[[nodiscard]] constexpr std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  return hash;
}

}  // namespace scm2cpp

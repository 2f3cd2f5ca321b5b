// A stretch of source text.
#pragma once

#include <cstdint>

namespace scm2cpp::source {

enum class FileId : std::uint32_t { none };

// Offsets are in bytes, into the file's text after it has been decoded to clean UTF-8.
struct Span {
  FileId file = FileId::none;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  friend bool operator==(const Span&, const Span&) = default;
};

}  // namespace scm2cpp::source

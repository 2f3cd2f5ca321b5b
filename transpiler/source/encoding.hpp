// From the bytes that an editor saved to the clean text that the reader expects.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace scm2cpp::source {

// A byte that is not UTF-8, or half of a UTF-16 surrogate pair. U+FFFD stands in its place.
struct StrayByte {
  std::uint32_t offset;  // In the decoded text.
  std::uint16_t value;
};

struct DecodedText {
  std::string text;
  std::vector<StrayByte> stray_bytes;  // In order. Only the reader knows if one is in a comment.
};

// Accepts UTF-8 with or without a byte-order mark, and UTF-16 or UTF-32 with one. Yields UTF-8
// with no mark, in which CRLF and CR have become LF.
[[nodiscard]] DecodedText decode(std::string bytes);

}  // namespace scm2cpp::source

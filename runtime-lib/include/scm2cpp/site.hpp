// Places in the Scheme source, as error messages and backtraces report them.
#pragma once

#include <cstdint>

namespace scm2cpp {

// A procedure as it was written, or a top-level form outside any procedure.
struct Origin {
  const char* name;  // Null for a top-level form, empty for an anonymous procedure.
  const char* file;  // Null in the standard library, which is never given as an error's location.
  std::uint32_t line;
};

// One operation or call.
struct Site {
  const Origin* origin;
  // Counted from the origin's line, so that an edit elsewhere leaves this site as it is.
  std::int32_t line;
  std::uint16_t column;
  // If the origin was inlined, the call that it replaced is this many elements earlier in the same
  // array of sites. Otherwise zero.
  std::uint16_t inlined_at = 0;
  // The name that an error here starts with, such as "car". Null for a call.
  const char* operation = nullptr;
};

}  // namespace scm2cpp

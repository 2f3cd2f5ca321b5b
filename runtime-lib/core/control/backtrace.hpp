// What the frames say about where a program is.
#pragma once

#include <span>

#include "scm2cpp/machine.hpp"

namespace scm2cpp {

// A place in the user's code.
struct Position {
  const Site* site;
  // The procedure of the standard library that was called there and is still running, or null.
  const char* library_procedure;

  bool operator==(const Position&) const = default;
};

struct BacktraceLine {
  Position position;
  // If not zero, this line and those just before it, `period` in all, come so many times more.
  std::size_t repeats;
  std::size_t period;
  // The number of calls between the line before and this one that were left out for room.
  std::size_t omitted_before;
};

// Who is to blame for a failure at the site: its operation, unless that is inside a procedure of
// the standard library, and then the procedure that the user called. Null if no one is.
[[nodiscard]] const char* find_culprit(Value* sp, const Site* site);

// Notes the calls in progress, from the site outwards. Takes no memory, however many there are.
void record_backtrace(Value* sp, const Site* site);

// That of the last condition that no handler took, innermost call first.
[[nodiscard]] std::span<const BacktraceLine> last_backtrace();

}  // namespace scm2cpp

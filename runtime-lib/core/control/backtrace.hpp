// What the frames say about where a program is.
#pragma once

#include <span>
#include <string_view>

#include "scm2cpp/machine.hpp"

namespace scm2cpp {

// The operation of a call to a procedure that a built-in macro split off from the caller. A
// backtrace shows the two as one.
inline constexpr std::string_view jump_to_label = "% jump to a label";

// A place in the user's code.
struct Position {
  const Site* site;
  // The procedure of the standard library that was called there and is still running, or null.
  const char* library_procedure;

  bool operator==(const Position&) const = default;
};

struct BacktraceLine {
  Position position;
  // If `repeats` is not zero, the `period` lines that end with this one come that many times more.
  std::size_t repeats;
  std::size_t period;
  // The number of calls between the line before and this one that were left out for room.
  std::size_t omitted_before;
};

// The name that an error at the site starts with. It is the site's operation or, inside the
// standard library, the procedure that the user called. Null if there is no public name.
[[nodiscard]] const char* find_culprit(Value* sp, const Site* site);

// Sets aside the memory for a backtrace, so that one can be recorded when there is none left.
void reserve_backtrace();

// Notes the calls in progress, from the site outwards. Takes no memory, however many there are.
void record_backtrace(Value* sp, const Site* site);

// The backtrace of the last condition that no handler took, innermost call first.
[[nodiscard]] std::span<const BacktraceLine> last_backtrace();

}  // namespace scm2cpp

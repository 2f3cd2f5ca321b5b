// The command line, the environment and the clocks.
#include <cstdlib>
#include <ctime>

#include "core/objects/strings.hpp"
#include "core/runtime.hpp"
#include "platform/this_process.hpp"
#include "primitives/support/lists.hpp"

namespace scm2cpp::primitives {
namespace {

constexpr std::int64_t nanoseconds_per_second = 1'000'000'000;

timespec read_clock(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return now;
}

}  // namespace

Value command_line() {
  ListBuilder arguments;
  for (const char* const argument : runtime().command_line)
    arguments.add(string_from_utf8(argument));
  return arguments.finish();
}

Value get_environment_variable(Value name) {
  const std::string_view key = temporary_utf8(expect_string(name));
  if (key.find_first_of(std::string_view("=\0", 2)) != std::string_view::npos) return false_value;
  const char* const value = std::getenv(key.data());
  return value == nullptr ? false_value : string_from_utf8(value);
}

Value get_environment_variables() {
  ListBuilder variables;
  for (char** next = process_environment(); next != nullptr && *next != nullptr; ++next) {
    const std::string_view entry = *next;
    const std::size_t equals = entry.find('=');
    if (equals == std::string_view::npos) continue;
    variables.add(make_pair(string_from_utf8(entry.substr(0, equals)),
                            string_from_utf8(entry.substr(equals + 1))));
  }
  return variables.finish();
}

Value current_second() {
  const timespec now = read_clock(CLOCK_REALTIME);
  return make_flonum(static_cast<double>(now.tv_sec) +
                     static_cast<double>(now.tv_nsec) / nanoseconds_per_second);
}

// The clock counts from when the system started, so this is a fixnum for 36 years.
Value current_jiffy() {
  const timespec now = read_clock(CLOCK_MONOTONIC);
  return make_fixnum(now.tv_sec * nanoseconds_per_second + now.tv_nsec);
}

Value jiffies_per_second() { return make_fixnum(nanoseconds_per_second); }

}  // namespace scm2cpp::primitives

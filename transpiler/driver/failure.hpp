// The ways in which a run of scm2cpp ends early.
#pragma once

#include <cerrno>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <system_error>

namespace scm2cpp::driver {

enum class ExitStatus : std::uint8_t { success = 0, failure = 1, usage = 2, internal_error = 70 };

// Something went wrong with a file or a tool. The message says what, and what to do about it.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The command line is wrong.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The program has errors, and they have been shown.
struct ErrorsReported {};

// A signal asked the run to stop. It is raised again once temporary files are gone.
struct Interrupted {
  int signal;
};

// "cannot ACTION 'PATH': REASON"
[[nodiscard]] inline Failure file_failure(const std::string& action, const std::string& path,
                                          int error = errno) {
  return Failure("cannot " + action + " '" + path + "': " + std::generic_category().message(error));
}

}  // namespace scm2cpp::driver

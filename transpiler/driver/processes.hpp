// Running other programs, from argument lists and never through a shell.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "driver/command_line.hpp"

namespace scm2cpp::driver {

struct Job {
  Words command;
  std::string log;  // The file that receives its standard output and standard error.
};

// How a process ended.
struct Outcome {
  int exit_status = 0;
  int signal = 0;  // The one that killed it, if any.

  [[nodiscard]] bool succeeded() const { return exit_status == 0 && signal == 0; }
};

// Runs the jobs side by side, with no standard input, and calls `tick` a few times a second until
// all have ended. Throws Failure if one cannot be started, and Interrupted if a signal asks us to
// stop; no job outlives either, nor our being killed.
[[nodiscard]] std::vector<Outcome> run_jobs(const std::vector<Job>& jobs,
                                            const std::function<void()>& tick = {});

// The executable file that a command's first word names, looked up in $PATH if it has no slash.
[[nodiscard]] std::optional<std::string> find_program(const std::string& name);

// Replaces this process with the program that is open as `descriptor`. Throws Failure.
[[noreturn]] void become(int descriptor, const Words& arguments);

}  // namespace scm2cpp::driver

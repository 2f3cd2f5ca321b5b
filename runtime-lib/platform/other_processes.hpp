// Waiting for other programs, and becoming one.
#pragma once

#include <csignal>
#include <ctime>

namespace scm2cpp {

// Takes one of the signals, which the caller has blocked, and returns its number. Returns -1 if
// none comes in time.
[[nodiscard]] int wait_for_signal(const sigset_t& signals, const timespec& timeout);

// Replaces this process with the program that is open as `descriptor`, whose file may have been
// deleted, or be on a `noexec` mount. It returns only if it fails, and then sets errno.
void execute_open_file(int descriptor, char* const* arguments);

}  // namespace scm2cpp

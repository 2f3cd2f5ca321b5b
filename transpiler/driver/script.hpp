// --run: a Scheme file as a script.
#pragma once

#include "driver/command_line.hpp"

namespace scm2cpp::driver {

// Builds the input unless the cache has a current copy, and replaces this process with it. So the
// script has our arguments, descriptors and signals, and its exit status is ours.
[[noreturn]] void run_script(const CommandLine& line);

}  // namespace scm2cpp::driver

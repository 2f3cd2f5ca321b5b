// What scm2cpp does for each kind of command line.
#pragma once

#include "driver/command_line.hpp"

namespace scm2cpp::driver {

// Returns the exit status, or throws one of the types of driver/failure.hpp.
[[nodiscard]] int perform(const CommandLine& line);

}  // namespace scm2cpp::driver

// Working memory for the primitives that get text from the system.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/runtime.hpp"

namespace scm2cpp {

// These have destructors, and are in use while Scheme strings are made from them, which may raise.
struct SystemScratch {
  std::vector<std::string> file_names;
  std::array<std::string, 2> child_output;  // Standard output and standard error.
};

}  // namespace scm2cpp

// What the running process can find out about itself.
#pragma once

#include <cstddef>

#include "platform/files.hpp"

namespace scm2cpp {

// The absolute path of the running executable, with no link in it, and the status of that file.
// Each returns false and sets errno if it fails.
[[nodiscard]] bool find_executable_path(PathBuffer& path);
[[nodiscard]] bool find_executable_status(struct stat& status);

// The environment's NAME=VALUE strings, followed by a null pointer. May itself be null.
[[nodiscard]] char** process_environment();

// The number of processors that this process may use.
[[nodiscard]] std::size_t processor_count();

}  // namespace scm2cpp

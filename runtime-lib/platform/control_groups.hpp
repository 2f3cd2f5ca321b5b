// The limit that Linux's control groups, of version 1 or 2, put on this process's memory.
#pragma once

#include <cstddef>

namespace scm2cpp {

// The least limit of the process's group and of those above it, or SIZE_MAX if there is none.
// `root` is put before every path that is read, and is empty for the real files.
[[nodiscard]] std::size_t control_group_memory(const char* root);

}  // namespace scm2cpp

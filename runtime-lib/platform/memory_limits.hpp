// How much memory the process can have.
#pragma once

#include <cstddef>

namespace scm2cpp {

// The bytes of memory in the machine, or those that the container allows if that is fewer.
[[nodiscard]] std::size_t available_memory();

// The lesser of `ulimit -v` and `ulimit -d`, and `ulimit -s`, in bytes. Each is huge if there is no
// limit.
[[nodiscard]] std::size_t address_space_limit();
[[nodiscard]] std::size_t main_stack_limit();

}  // namespace scm2cpp

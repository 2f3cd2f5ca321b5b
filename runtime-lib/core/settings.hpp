// What the environment says about memory.
#pragma once

#include <optional>
#include <string_view>
#include "platform/sizes.hpp"

namespace scm2cpp {

// A limit that is zero stands for the default.
struct Settings {
  std::size_t max_stack = 0;  // SCM2CPP_MAX_STACK
  std::size_t max_heap = 0;   // SCM2CPP_MAX_HEAP
  bool stress = false;        // SCM2CPP_GC_STRESS
  // Each is zero until the system has been asked, which a short program never needs.
  std::size_t system_memory = 0;
  std::size_t address_space = 0;
};

// Overrides the running Runtime's settings with the variables that are set. Ends the process if one
// is malformed.
void read_settings();

// A positive number of bytes, such as "4096", "512M" or "2g".
[[nodiscard]] std::optional<std::size_t> parse_size(std::string_view text);

// SCM2CPP_MAX_HEAP, or else most of the memory that the machine or the container has, less what the
// stack has taken.
[[nodiscard]] std::size_t heap_ceiling();

// SCM2CPP_MAX_STACK, or else a gigabyte or half of that memory, whichever is less.
[[nodiscard]] std::size_t stack_ceiling();

[[nodiscard]] bool is_address_space_limited();

}  // namespace scm2cpp

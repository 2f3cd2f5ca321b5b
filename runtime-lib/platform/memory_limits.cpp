#include "platform/memory_limits.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace scm2cpp {
namespace {

#ifdef __linux__

// The file holds a number of bytes, or "max".
std::size_t container_memory() {
  const int file = open("/sys/fs/cgroup/memory.max", O_RDONLY | O_CLOEXEC);
  if (file < 0) return SIZE_MAX;
  char line[32]{};
  const ssize_t size = read(file, line, sizeof line - 1);
  close(file);
  const std::size_t bytes = size > 0 ? std::strtoull(line, nullptr, 10) : 0;
  return bytes == 0 ? SIZE_MAX : bytes;
}

#else

std::size_t container_memory() { return SIZE_MAX; }

#endif

template <auto Resource>
std::size_t limit_on() {
  rlimit limit{};
  return getrlimit(Resource, &limit) == 0 ? limit.rlim_cur : SIZE_MAX;
}

}  // namespace

std::size_t available_memory() {
  const auto physical = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return std::min(physical, container_memory());
}

std::size_t address_space_limit() { return limit_on<RLIMIT_AS>(); }
std::size_t main_stack_limit() { return limit_on<RLIMIT_STACK>(); }

}  // namespace scm2cpp

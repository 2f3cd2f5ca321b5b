#include "platform/memory_limits.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>

#include "platform/control_groups.hpp"

namespace scm2cpp {
namespace {

template <auto Resource>
std::size_t limit_on() {
  rlimit limit{};
  return getrlimit(Resource, &limit) == 0 ? limit.rlim_cur : SIZE_MAX;
}

}  // namespace

std::size_t available_memory() {
  const auto physical = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return std::min(physical, control_group_memory(""));
}

std::size_t address_space_limit() {
  return std::min(limit_on<RLIMIT_AS>(), limit_on<RLIMIT_DATA>());
}
std::size_t main_stack_limit() { return limit_on<RLIMIT_STACK>(); }

}  // namespace scm2cpp

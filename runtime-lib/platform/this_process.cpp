#include "platform/this_process.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstdlib>

#ifdef __APPLE__
#include <crt_externs.h>
#include <mach-o/dyld.h>
#endif

namespace scm2cpp {

#ifdef __APPLE__

bool find_executable_path(PathBuffer& path) {
  PathBuffer as_started{};
  auto size = static_cast<std::uint32_t>(as_started.size());
  if (_NSGetExecutablePath(as_started.data(), &size) != 0) {
    errno = ENAMETOOLONG;
    return false;
  }
  return realpath(as_started.data(), path.data()) != nullptr;
}

bool find_executable_status(struct stat& status) {
  PathBuffer path{};
  return find_executable_path(path) && stat(path.data(), &status) == 0;
}

// A shared library cannot refer to `environ` itself.
char** process_environment() { return *_NSGetEnviron(); }

std::size_t processor_count() {
  return static_cast<std::size_t>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

#else

namespace {

constexpr const char* executable_link = "/proc/self/exe";

}  // namespace

bool find_executable_path(PathBuffer& path) {
  const ssize_t size = readlink(executable_link, path.data(), path.size() - 1);
  if (size < 0) return false;
  path[static_cast<std::size_t>(size)] = '\0';
  return true;
}

// The link leads to the file even after that has been deleted.
bool find_executable_status(struct stat& status) { return stat(executable_link, &status) == 0; }

char** process_environment() { return environ; }

std::size_t processor_count() {
  cpu_set_t processors;
  if (sched_getaffinity(0, sizeof processors, &processors) != 0) return 1;
  return static_cast<std::size_t>(CPU_COUNT(&processors));
}

#endif

}  // namespace scm2cpp

#include "platform/files.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace scm2cpp {

int open_temporary_file(PathBuffer& path) {
  const char* folder = std::getenv("TMPDIR");
  if (folder == nullptr || *folder == '\0') folder = "/tmp";
  std::snprintf(path.data(), path.size(), "%s/scm2cpp-XXXXXX", folder);
  return mkostemp(path.data(), O_CLOEXEC);
}

#ifdef __APPLE__

timespec access_time(const struct stat& status) { return status.st_atimespec; }
timespec modification_time(const struct stat& status) { return status.st_mtimespec; }
timespec change_time(const struct stat& status) { return status.st_ctimespec; }

timespec file_clock_now() {
  timespec now{};
  clock_gettime(CLOCK_REALTIME, &now);
  return now;
}

// A child that another thread starts between these calls inherits the pipe. macOS has no pipe2.
int open_pipe(std::array<int, 2>& ends) {
  if (pipe(ends.data()) != 0) return -1;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return 0;
}

int open_anonymous_file() {
  PathBuffer path{};
  const int file = open_temporary_file(path);
  if (file >= 0) unlink(path.data());
  return file;
}

const char* descriptor_folder() { return "/dev/fd"; }

#else

timespec access_time(const struct stat& status) { return status.st_atim; }
timespec modification_time(const struct stat& status) { return status.st_mtim; }
timespec change_time(const struct stat& status) { return status.st_ctim; }

timespec file_clock_now() {
  timespec now{};
  clock_gettime(CLOCK_REALTIME_COARSE, &now);
  return now;
}

int open_pipe(std::array<int, 2>& ends) { return pipe2(ends.data(), O_CLOEXEC); }
int open_anonymous_file() { return memfd_create("scm2cpp", MFD_CLOEXEC); }

const char* descriptor_folder() { return "/proc/self/fd"; }

#endif

}  // namespace scm2cpp

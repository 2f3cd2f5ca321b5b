// The operations on files that POSIX lacks, or that systems spell differently.
#pragma once

#include <sys/stat.h>

#include <array>
#include <climits>
#include <ctime>

namespace scm2cpp {

using PathBuffer = std::array<char, PATH_MAX>;

// When a file was last read, when it was last written, and when it or its status last changed.
[[nodiscard]] timespec access_time(const struct stat& status);
[[nodiscard]] timespec modification_time(const struct stat& status);
[[nodiscard]] timespec change_time(const struct stat& status);

[[nodiscard]] inline bool is_earlier(const timespec& left, const timespec& right) {
  return left.tv_sec != right.tv_sec ? left.tv_sec < right.tv_sec : left.tv_nsec < right.tv_nsec;
}

// The time by the clock that stamps files, which may lag the precise one.
[[nodiscard]] timespec file_clock_now();

// These three fail as `pipe` and `open` do, and their descriptors are closed by `exec`.
[[nodiscard]] int open_pipe(std::array<int, 2>& ends);
// An empty file that has no name, open for reading and writing.
[[nodiscard]] int open_anonymous_file();
// A new file in the folder for temporary files, whose name is put in `path`.
[[nodiscard]] int open_temporary_file(PathBuffer& path);

// The folder in which the file named N is this process's descriptor N. /dev/stdout leads into it.
[[nodiscard]] const char* descriptor_folder();

}  // namespace scm2cpp

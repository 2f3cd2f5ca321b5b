#include "platform/other_processes.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>

#include "platform/files.hpp"
#include "platform/this_process.hpp"

#ifdef __APPLE__
#include <sys/event.h>
#else
#include <sys/mman.h>
#endif

namespace scm2cpp {
namespace {

bool copy_contents(int from, int to) {
  std::array<char, 1 << 14> block{};
  for (off_t done = 0;;) {
    const ssize_t count = pread(from, block.data(), block.size(), done);
    if (count <= 0) return count == 0;
    const ssize_t written = write(to, block.data(), static_cast<std::size_t>(count));
    if (written < 0) return false;
    done += written;
  }
}

}  // namespace

#ifdef __APPLE__

namespace {

// -1 if none of the signals is pending.
int take_pending_signal(const sigset_t& signals) {
  sigset_t pending;
  sigpending(&pending);
  for (int signal = 1; signal < NSIG; ++signal) {
    if (sigismember(&signals, signal) != 1 || sigismember(&pending, signal) != 1) continue;
    int taken = 0;
    return sigwait(&signals, &taken) == 0 ? taken : -1;
  }
  return -1;
}

// False if the file is no longer at any path.
bool find_path_of(int descriptor, PathBuffer& path) {
  struct stat opened {};
  struct stat named {};
  return fcntl(descriptor, F_GETPATH, path.data()) != -1 && fstat(descriptor, &opened) == 0 &&
         stat(path.data(), &named) == 0 && opened.st_dev == named.st_dev &&
         opened.st_ino == named.st_ino;
}

// Leaves behind a process that deletes the file once this one has called `exec`, or has ended. It
// learns of either when a pipe closes. It is a grandchild, so that the new program has no child.
bool delete_after_exec(const char* path) {
  std::array<int, 2> ends{};
  if (open_pipe(ends) != 0) return false;
  const pid_t child = fork();
  if (child == 0) {
    const pid_t grandchild = fork();
    if (grandchild == 0) {
      close(ends[1]);
      char nothing = 0;
      while (read(ends[0], &nothing, 1) < 0 && errno == EINTR) continue;
      unlink(path);
    }
    _exit(grandchild < 0 ? 1 : 0);
  }
  int status = 0;  // It stays so if SIGCHLD is ignored, when there is nothing to wait for.
  if (child > 0) waitpid(child, &status, 0);
  return child > 0 && status == 0;
}

bool make_temporary_copy(int descriptor, PathBuffer& path) {
  const int copy = open_temporary_file(path);
  if (copy < 0) return false;
  const bool is_written = copy_contents(descriptor, copy) && fchmod(copy, S_IRWXU) == 0;
  if (close(copy) == 0 && is_written && delete_after_exec(path.data())) return true;
  const int error = errno;
  unlink(path.data());
  errno = error;
  return false;
}

}  // namespace

// macOS has no sigtimedwait. A kqueue reports a signal whether or not it is blocked, but only one
// that comes after it has started to watch, and it leaves the signal pending.
int wait_for_signal(const sigset_t& signals, const timespec& timeout) {
  const int queue = kqueue();
  struct kevent event {};
  for (int signal = 1; signal < NSIG; ++signal) {
    if (sigismember(&signals, signal) != 1) continue;
    EV_SET(&event, signal, EVFILT_SIGNAL, EV_ADD, 0, 0, nullptr);
    kevent(queue, &event, 1, nullptr, 0, nullptr);
  }
  int taken = take_pending_signal(signals);
  if (taken < 0 && queue < 0) nanosleep(&timeout, nullptr);
  if (taken < 0 && kevent(queue, nullptr, 0, &event, 1, &timeout) == 1) {
    taken = take_pending_signal(signals);
    // A signal that is ignored by default, as SIGCHLD is, is reported without becoming pending.
    if (taken < 0) taken = static_cast<int>(event.ident);
  }
  close(queue);
  return taken;
}

// macOS has no fexecve, so the program needs a path.
void execute_open_file(int descriptor, char* const* arguments) {
  PathBuffer path{};
  if (find_path_of(descriptor, path)) {
    execve(path.data(), arguments, process_environment());
    if (errno != EACCES) return;
  }
  if (make_temporary_copy(descriptor, path)) execve(path.data(), arguments, process_environment());
}

#else

int wait_for_signal(const sigset_t& signals, const timespec& timeout) {
  return sigtimedwait(&signals, nullptr, &timeout);
}

void execute_open_file(int descriptor, char* const* arguments) {
  fexecve(descriptor, arguments, process_environment());
  if (errno != EACCES) return;
  // The file is on a `noexec` mount, so a copy in memory runs. It keeps the file's times, by which
  // the program judges whether its source has changed.
  const int copy = memfd_create("scm2cpp-program", MFD_CLOEXEC);
  struct stat status {};
  if (copy >= 0 && fstat(descriptor, &status) == 0 && copy_contents(descriptor, copy)) {
    const std::array<timespec, 2> times{access_time(status), modification_time(status)};
    futimens(copy, times.data());
    fexecve(copy, arguments, process_environment());
  }
  if (copy >= 0) close(copy);
  errno = EACCES;
}

#endif

}  // namespace scm2cpp

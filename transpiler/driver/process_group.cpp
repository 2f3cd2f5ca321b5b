#include "driver/process_group.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <utility>

#include "driver/failure.hpp"
#include "platform/files.hpp"

namespace scm2cpp::driver {
namespace {

[[noreturn]] void lead_group(int lifeline) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, nullptr);
  if (setpgid(0, 0) != 0) _exit(1);
  // Whoever reads our output must not have to wait for this process.
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (descriptor != lifeline) close(descriptor);
  }
  char nothing = 0;
  while (read(lifeline, &nothing, 1) < 0 && errno == EINTR) continue;
  // The first signal lets a compiler remove its temporary files.
  kill(0, SIGTERM);
  kill(0, SIGCONT);
  sleep(1);
  kill(0, SIGKILL);
  _exit(0);
}

}  // namespace

ProcessGroup::ProcessGroup() {
  std::array<int, 2> ends{};
  if (open_pipe(ends) != 0) throw file_failure("make a pipe for", "scm2cpp");
  leader_ = fork();
  if (leader_ == 0) {
    close(ends[1]);
    lead_group(ends[0]);
  }
  const int error = errno;
  close(ends[0]);
  if (leader_ < 0) {
    close(ends[1]);
    throw file_failure("start a process for", "scm2cpp", error);
  }
  lifeline_ = ends[1];
  // The group must exist before a job joins it, whichever of the two processes runs first.
  setpgid(leader_, leader_);
}

ProcessGroup::~ProcessGroup() {
  if (terminal_ >= 0) {
    const auto old_handler = std::signal(SIGTTOU, SIG_IGN);
    if (tcgetpgrp(terminal_) == leader_) tcsetpgrp(terminal_, getpgrp());
    std::signal(SIGTTOU, old_handler);
    close(terminal_);
  }
  if (lifeline_ < 0) send(SIGKILL);
  kill(leader_, SIGKILL);
  waitpid(leader_, nullptr, 0);
  if (lifeline_ >= 0) close(lifeline_);
}

void ProcessGroup::send(int signal) const { kill(-leader_, signal); }

// If this process is in the background itself, tcsetpgrp() stops it until it is brought forward.
void ProcessGroup::lend_terminal() {
  if (terminal_ < 0) terminal_ = open("/dev/tty", O_RDWR | O_CLOEXEC);
  const bool is_lent =
      terminal_ >= 0 && (tcgetpgrp(terminal_) == leader_ || tcsetpgrp(terminal_, leader_) == 0);
  if (!is_lent) send(SIGHUP);
  send(SIGCONT);
}

void ProcessGroup::end() { close(std::exchange(lifeline_, -1)); }

}  // namespace scm2cpp::driver

// A process group that cannot outlive this process.
#pragma once

#include <sys/types.h>

namespace scm2cpp::driver {

// A C++ compiler starts programs of its own, which a signal to it alone would leave running. So
// jobs go in a group. Its leader is a child of ours that waits for a pipe to close, as it does even
// if we die of SIGKILL, and then ends the group.
class ProcessGroup {
 public:
  // Throws Failure.
  ProcessGroup();
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  // Unless end() was called, this spares what the jobs left running, such as a cache's server.
  ~ProcessGroup();

  [[nodiscard]] pid_t id() const { return leader_; }
  void send(int signal) const;
  // Asks the members to end. They are killed after a second, or when this object goes.
  void end();
  // For when a job has stopped because it used the terminal, as a wrapper that asks for a password
  // does. The group has the terminal from then until it ends.
  void lend_terminal();

 private:
  int terminal_ = -1;  // Open while it is lent.
  pid_t leader_ = -1;
  int lifeline_ = -1;  // Our end of the pipe.
};

}  // namespace scm2cpp::driver

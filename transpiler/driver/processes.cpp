#include "driver/processes.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <map>
#include <memory>

#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/process_group.hpp"
#include "platform/other_processes.hpp"
#include "platform/this_process.hpp"

namespace scm2cpp::driver {
namespace {

std::vector<char*> argument_vector(const Words& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (const std::string& word : words) pointers.push_back(const_cast<char*>(word.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

// The running jobs. While there are any, the signals of interest are blocked and waited for, so
// that an interruption unwinds the stack like any other failure.
class Children {
 public:
  Children() {
    sigemptyset(&awaited_);
    sigaddset(&awaited_, SIGCHLD);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP}) {
      struct sigaction action {};
      sigaction(signal, nullptr, &action);
      if (action.sa_handler != SIG_IGN) sigaddset(&awaited_, signal);
    }
    // If our parent left SIGCHLD ignored, there would be no exit status to collect.
    old_child_handler_ = std::signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &awaited_, &old_mask_);
  }
  Children(const Children&) = delete;
  Children& operator=(const Children&) = delete;
  ~Children() {
    if (!running_.empty()) group_->end();
    for (const auto& [process, index] : running_) {
      // A job may have left the group.
      if (getpgid(process) != group_->id()) kill(process, SIGTERM);
    }
    for (const auto& [process, index] : running_) waitpid(process, nullptr, 0);
    group_.reset();
    std::signal(SIGCHLD, old_child_handler_);
    sigprocmask(SIG_SETMASK, &old_mask_, nullptr);
  }

  void start(const Job& job, std::size_t index) {
    if (!group_) group_ = std::make_unique<ProcessGroup>();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, job.log.c_str(),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &old_mask_);
    posix_spawnattr_setpgroup(&attributes, group_->id());
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);

    pid_t process = 0;
    const std::vector<char*> arguments = argument_vector(job.command);
    const int error = posix_spawnp(&process, arguments[0], &actions, &attributes, arguments.data(),
                                   process_environment());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw file_failure("run", job.command.front(), error);
    running_.emplace(process, index);
  }

  // Waits for a moment, or until a job ends. Returns whether any is still running.
  bool wait(std::vector<Outcome>& outcomes) {
    constexpr timespec moment{0, 250'000'000};
    const int signal = wait_for_signal(awaited_, moment);
    if (signal == SIGTSTP) {
      suspend();
    } else if (signal > 0 && signal != SIGCHLD) {
      throw Interrupted{signal};
    }
    std::erase_if(running_, [&](const auto& child) {
      int status = 0;
      if (waitpid(child.first, &status, WNOHANG | WUNTRACED) != child.first) return false;
      if (WIFSTOPPED(status)) {
        if (WSTOPSIG(status) != SIGSTOP) group_->lend_terminal();
        return false;
      }
      outcomes[child.second] = WIFSIGNALED(status) ? Outcome{.signal = WTERMSIG(status)}
                                                   : Outcome{.exit_status = WEXITSTATUS(status)};
      return true;
    });
    return !running_.empty();
  }

 private:
  // The terminal's signals reach only our own group, so Ctrl-Z is passed on.
  void suspend() const {
    sigset_t stop;
    sigemptyset(&stop);
    sigaddset(&stop, SIGTSTP);
    group_->send(SIGTSTP);
    std::raise(SIGTSTP);
    sigprocmask(SIG_UNBLOCK, &stop, nullptr);
    sigprocmask(SIG_BLOCK, &stop, nullptr);
    group_->send(SIGCONT);
  }

  std::unique_ptr<ProcessGroup> group_;
  std::map<pid_t, std::size_t> running_;  // Each with the index of its job.
  sigset_t awaited_{};
  sigset_t old_mask_{};
  void (*old_child_handler_)(int);
};

bool is_executable_file(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
         access(path.c_str(), X_OK) == 0;
}

}  // namespace

std::vector<Outcome> run_jobs(const std::vector<Job>& jobs, const std::function<void()>& tick) {
  std::vector<Outcome> outcomes(jobs.size());
  Children children;
  for (std::size_t index = 0; index < jobs.size(); ++index) children.start(jobs[index], index);
  while (children.wait(outcomes)) {
    if (tick) tick();
  }
  return outcomes;
}

std::optional<std::string> find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    return is_executable_file(name) ? std::optional(name) : std::nullopt;
  }
  std::string folders = environment_variable("PATH");
  if (folders.empty()) folders = "/bin:/usr/bin";
  for (std::size_t start = 0; start <= folders.size();) {
    const std::size_t end = std::min(folders.find(':', start), folders.size());
    const std::string path = (end == start ? "." : folders.substr(start, end - start)) + "/" + name;
    if (is_executable_file(path)) return path;
    start = end + 1;
  }
  return std::nullopt;
}

void become(int descriptor, const Words& arguments) {
  execute_open_file(descriptor, argument_vector(arguments).data());
  throw file_failure("run the program built from", arguments.front());
}

}  // namespace scm2cpp::driver

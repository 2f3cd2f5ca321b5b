// Running other programs from a list of arguments, with no shell in between.
//
// The functions that hold descriptors report failure by an error number, and the primitives raise
// only after those have returned.
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <new>
#include <string>

#include "core/objects/strings.hpp"
#include "platform/files.hpp"
#include "platform/this_process.hpp"
#include "primitives/ports/flushing.hpp"
#include "primitives/support/lists.hpp"
#include "primitives/system/scratch.hpp"
#include "primitives/system/system_calls.hpp"

namespace scm2cpp::primitives {
namespace {

class OwnedDescriptor {
 public:
  OwnedDescriptor() = default;
  OwnedDescriptor(const OwnedDescriptor&) = delete;
  OwnedDescriptor& operator=(const OwnedDescriptor&) = delete;
  ~OwnedDescriptor() { reset(); }

  [[nodiscard]] int get() const { return descriptor_; }
  void reset(int descriptor = -1) {
    if (descriptor_ >= 0) ::close(descriptor_);
    descriptor_ = descriptor;
  }

 private:
  int descriptor_ = -1;
};

// While SIGCHLD is ignored, the system throws away the status of a child that ends. This has it
// kept for as long as the object lives.
class KeptChildStatus {
 public:
  KeptChildStatus() {
    ::sigaction(SIGCHLD, nullptr, &former_);
    if (!was_discarded()) return;
    struct sigaction keeping = former_;
    if (keeping.sa_handler == SIG_IGN) keeping.sa_handler = SIG_DFL;
    keeping.sa_flags &= ~SA_NOCLDWAIT;
    ::sigaction(SIGCHLD, &keeping, nullptr);
  }
  KeptChildStatus(const KeptChildStatus&) = delete;
  KeptChildStatus& operator=(const KeptChildStatus&) = delete;
  ~KeptChildStatus() {
    if (!was_discarded()) return;
    ::sigaction(SIGCHLD, &former_, nullptr);
    // Nothing else will wait for the other children that have ended in the meantime.
    while (::waitpid(-1, nullptr, WNOHANG) > 0) continue;
  }

 private:
  [[nodiscard]] bool was_discarded() const {
    return former_.sa_handler == SIG_IGN || (former_.sa_flags & SA_NOCLDWAIT) != 0;
  }

  struct sigaction former_ {};
};

struct ChildPipe {
  [[nodiscard]] bool open() {
    std::array<int, 2> ends{};
    if (open_pipe(ends) != 0) return false;
    ours.reset(ends[0]);
    theirs.reset(ends[1]);
    return true;
  }

  OwnedDescriptor ours;
  OwnedDescriptor theirs;
};

// For standard output and standard error.
using ChildPipes = std::array<ChildPipe, 2>;
using CapturedTexts = std::array<std::string, 2>;

// The arguments as the system wants them, in the Scheme heap, so that nothing needs freeing.
char* const* expect_argument_vector(Value arguments) {
  const std::size_t count = expect_list(arguments);
  expect(count > 0, arguments, "a list of a program's name and its arguments");
  auto* const vector = reinterpret_cast<char**>(allocate_scratch((count + 1) * sizeof(char*)));
  std::size_t index = 0;
  for_each_element(arguments, [&](Value argument) {
    vector[index++] = const_cast<char*>(expect_system_string(argument));
  });
  vector[count] = nullptr;
  return vector;
}

// Sets `status` to the exit status, or to the negated number of the signal that ended the child.
int await_child(pid_t child, int& status) {
  int ending = 0;
  while (::waitpid(child, &ending, 0) < 0) {
    if (errno != EINTR) return errno;
  }
  status = WIFSIGNALED(ending) ? -WTERMSIG(ending) : WEXITSTATUS(ending);
  return 0;
}

// A file and not a pipe, so that a child that leaves its input unread can neither block us nor
// end us with SIGPIPE.
bool open_child_input(OwnedDescriptor& file, std::string_view text) {
  file.reset(open_anonymous_file());
  if (file.get() < 0) return false;
  for (std::size_t done = 0; done < text.size();) {
    const ssize_t count = ::pwrite(file.get(), &text[done], text.size() - done, off_t(done));
    if (count < 0) return false;
    done += static_cast<std::size_t>(count);
  }
  return true;
}

// The texts are freed once they are copied to the heap. Under the default limit, which is nearly
// all the memory that there is, there must be room for both at once.
std::size_t most_captured_bytes() {
  return runtime().settings.max_heap != 0 ? heap_ceiling() : heap_ceiling() / 2;
}

// Reads both pipes as they fill, since the child may be blocked on either.
int drain(ChildPipes& pipes, CapturedTexts& texts) try {
  std::array<char, 4096> block;
  while (pipes[0].ours.get() >= 0 || pipes[1].ours.get() >= 0) {
    std::array<pollfd, 2> ready{
        {{pipes[0].ours.get(), POLLIN, 0}, {pipes[1].ours.get(), POLLIN, 0}}};
    if (::poll(ready.data(), ready.size(), -1) < 0 && errno != EINTR) return errno;
    for (std::size_t index = 0; index < ready.size(); ++index) {
      if (ready[index].revents == 0) continue;
      const ssize_t count = ::read(ready[index].fd, block.data(), block.size());
      if (count < 0 && errno != EINTR) return errno;
      if (count == 0) pipes[index].ours.reset();
      if (count > 0) texts[index].append(block.data(), static_cast<std::size_t>(count));
    }
    if (texts[0].size() + texts[1].size() > most_captured_bytes()) return ENOMEM;
  }
  return 0;
} catch (const std::bad_alloc&) {
  return ENOMEM;
}

int run_sharing_ports(char* const* arguments, int& status) {
  const KeptChildStatus kept_status;
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments, process_environment());
  return error != 0 ? error : await_child(child, status);
}

void free_texts(CapturedTexts& texts) {
  for (std::string& text : texts) std::string().swap(text);
}

int run_capturing(char* const* arguments, std::string_view text, int& status,
                  CapturedTexts& texts) {
  const KeptChildStatus kept_status;
  OwnedDescriptor input;
  ChildPipes pipes;
  if (!open_child_input(input, text) || !pipes[0].open() || !pipes[1].open()) return errno;

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, pipes[0].theirs.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, pipes[1].theirs.get(), STDERR_FILENO);
  pid_t child = 0;
  const int start_error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments, process_environment());
  posix_spawn_file_actions_destroy(&actions);
  if (start_error != 0) return start_error;

  for (ChildPipe& pipe : pipes) pipe.theirs.reset();
  const int read_error = drain(pipes, texts);
  for (ChildPipe& pipe : pipes) pipe.ours.reset();
  const int wait_error = await_child(child, status);
  return read_error != 0 ? read_error : wait_error;
}

// What was written so far must come before what the child writes, and be there for it to read.
void flush_for_child() {
  if (!flush_all_ports()) raise_error(ErrorKind::file, "cannot flush the output ports");
}

}  // namespace

Value run_child(Value arguments) {
  char* const* const vector = expect_argument_vector(arguments);
  flush_for_child();
  int status = 0;
  errno = run_sharing_ports(vector, status);
  if (errno != 0) raise_system_error("run the program", {car_of(arguments)});
  return make_fixnum(status);
}

Value capture_child(Value arguments, Value input, Value may_retry) {
  CapturedTexts& texts = runtime().system_scratch->child_output;
  char* const* const vector = expect_argument_vector(arguments);
  const std::string_view text = temporary_utf8(expect_string(input));
  flush_for_child();
  int status = 0;
  free_texts(texts);
  const int error = run_capturing(vector, text, status, texts);
  if (error != 0) free_texts(texts);
  errno = error;
  if (will_retry(may_retry)) return false_value;
  if (errno != 0) raise_system_error("run the program", {car_of(arguments)}, "capture-program");
  const std::array results = {make_fixnum(status), string_from_utf8(texts[0]),
                              string_from_utf8(texts[1])};
  free_texts(texts);
  return list_of({results.data(), results.size()});
}

}  // namespace scm2cpp::primitives

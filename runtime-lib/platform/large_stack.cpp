#include "platform/large_stack.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <new>

// Null unless the program is linked with AddressSanitizer, which it may be although we were not
// compiled with it.
extern "C" {
// NOLINTBEGIN(readability-identifier-naming): the names are the sanitizer's.
[[gnu::weak]] void __sanitizer_start_switch_fiber(void** saved, const void* bottom,
                                                  std::size_t size);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void* saved, const void** bottom,
                                                   std::size_t* size);
// NOLINTEND(readability-identifier-naming)
}

namespace scm2cpp {
namespace {

constexpr std::size_t preferred_stack_size = std::size_t{1} << 30;
constexpr std::size_t smallest_stack_size = std::size_t{4} << 20;
constexpr std::size_t stack_guard_size = std::size_t{64} << 10;

struct StackExtent {
  const void* bottom = nullptr;
  std::size_t size = 0;
};

// AddressSanitizer has to be told of a switch, or an exception makes it misjudge the frames.
void announce_stack_switch(StackExtent target) {
  if (__sanitizer_start_switch_fiber == nullptr) return;
  __sanitizer_start_switch_fiber(nullptr, target.bottom, target.size);
}

StackExtent confirm_stack_switch() {
  StackExtent previous;
  if (__sanitizer_finish_switch_fiber == nullptr) return previous;
  __sanitizer_finish_switch_fiber(nullptr, &previous.bottom, &previous.size);
  return previous;
}

// Leaves most of a limited address space to the heap.
std::size_t affordable_stack_size() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0) return preferred_stack_size;
  const std::size_t share = limit.rlim_cur / 8 / smallest_stack_size * smallest_stack_size;
  return std::clamp(share, smallest_stack_size, preferred_stack_size);
}

class StackMapping {
 public:
  StackMapping() : size_(affordable_stack_size()) {
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
    while ((bottom_ = mmap(nullptr, size_, PROT_READ | PROT_WRITE, flags, -1, 0)) == MAP_FAILED) {
      size_ /= 2;
      if (size_ < smallest_stack_size) throw std::bad_alloc();
    }
    mprotect(bottom_, stack_guard_size, PROT_NONE);
  }
  StackMapping(const StackMapping&) = delete;
  StackMapping& operator=(const StackMapping&) = delete;
  ~StackMapping();

  [[nodiscard]] void* bottom() const { return bottom_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  std::size_t size_;
  void* bottom_ = nullptr;
};

struct StackJob {
  const std::function<void()>& work;
  const StackMapping& stack;
  std::exception_ptr failure;
};

// makecontext cannot pass a pointer to its function.
thread_local StackJob* running_stack_job = nullptr;

// exit() destroys it too, and may be called while it is in use.
StackMapping::~StackMapping() {
  if (!running_stack_job) munmap(bottom_, size_);
}

void run_stack_job() {
  const StackExtent caller = confirm_stack_switch();
  try {
    running_stack_job->work();
  } catch (...) {
    running_stack_job->failure = std::current_exception();
  }
  announce_stack_switch(caller);
}

}  // namespace

void run_on_large_stack(const std::function<void()>& work) {
  if (running_stack_job) return work();
  // It is kept, because `eval` comes here for every form.
  thread_local const StackMapping stack;
  StackJob job{work, stack, nullptr};
  ucontext_t caller{};
  ucontext_t callee{};
  getcontext(&callee);
  callee.uc_stack.ss_sp = stack.bottom();
  callee.uc_stack.ss_size = stack.size();
  callee.uc_link = &caller;
  makecontext(&callee, run_stack_job, 0);
  running_stack_job = &job;
  announce_stack_switch({stack.bottom(), stack.size()});
  swapcontext(&caller, &callee);
  confirm_stack_switch();
  running_stack_job = nullptr;
  if (job.failure) std::rethrow_exception(job.failure);
}

bool is_large_stack_low() {
  if (!running_stack_job) return false;
  const StackMapping& stack = running_stack_job->stack;
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  return here - reinterpret_cast<std::uintptr_t>(stack.bottom()) < stack.size() / 2;
}

}  // namespace scm2cpp

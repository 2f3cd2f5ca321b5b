#include "platform/large_stack.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <exception>
#include <new>

#include "platform/memory_limits.hpp"
#include "platform/sizes.hpp"
#include "platform/stack_switch.hpp"

namespace scm2cpp {
namespace {

constexpr std::size_t preferred_stack_size = 1024 * megabyte;
constexpr std::size_t smallest_stack_size = 4 * megabyte;
constexpr std::size_t stack_guard_size = 64 * kilobyte;

#ifdef MAP_STACK
constexpr int stack_memory = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
#else
constexpr int stack_memory = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
#endif

// Leaves most of a limited address space to the heap.
std::size_t affordable_stack_size() {
  const std::size_t share = address_space_limit() / 8 / smallest_stack_size * smallest_stack_size;
  return std::clamp(share, smallest_stack_size, preferred_stack_size);
}

StackBounds map_large_stack() {
  for (std::size_t size = affordable_stack_size(); size >= smallest_stack_size; size /= 2) {
    auto* const bottom = mmap(nullptr, size, PROT_READ | PROT_WRITE, stack_memory, -1, 0);
    if (bottom == MAP_FAILED) continue;
    mprotect(bottom, stack_guard_size, PROT_NONE);
    return {reinterpret_cast<Word>(bottom), size};
  }
  throw std::bad_alloc();
}

// Unmaps a thread's large stack when the thread ends.
struct LargeStackUnmapper {
  LargeStackUnmapper() = default;
  LargeStackUnmapper(const LargeStackUnmapper&) = delete;
  LargeStackUnmapper& operator=(const LargeStackUnmapper&) = delete;
  ~LargeStackUnmapper() {
    // exit() runs this too, and may be called by code that is on the stack.
    if (this_thread.is_on_large_stack) return;
    munmap(reinterpret_cast<char*>(this_thread.large_stack.bottom), this_thread.large_stack.size);
    this_thread.large_stack = {};
  }
};

// The stack is kept from one call to the next, because `eval` comes here for every form.
StackBounds large_stack() {
  if (this_thread.large_stack.size == 0) {
    this_thread.large_stack = map_large_stack();
    thread_local const LargeStackUnmapper unmapper;
  }
  return this_thread.large_stack;
}

struct LargeStackJob : StackTask {
  const std::function<void()>& work;
  std::exception_ptr failure;
};

// An exception cannot unwind from one stack to the other, so it is carried across.
void run_large_stack_job(StackTask& task) noexcept {
  auto& job = static_cast<LargeStackJob&>(task);
  this_thread.is_on_large_stack = true;
  try {
    job.work();
  } catch (...) {
    job.failure = std::current_exception();
  }
  this_thread.is_on_large_stack = false;
}

}  // namespace

void run_on_large_stack(const std::function<void()>& work) {
  if (this_thread.is_on_large_stack) return work();
  LargeStackJob job{{run_large_stack_job}, work, nullptr};
  call_on_stack(large_stack(), job);
  if (job.failure) std::rethrow_exception(job.failure);
}

bool is_large_stack_low() {
  const StackBounds stack = this_thread.large_stack;
  const auto here = reinterpret_cast<Word>(__builtin_frame_address(0));
  return this_thread.is_on_large_stack && here - stack.bottom < stack.size / 2;
}

}  // namespace scm2cpp

#include "platform/native_stack.hpp"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>

#include "platform/memory_limits.hpp"

#ifdef __linux__
#include <sys/syscall.h>
#endif

namespace scm2cpp {

#ifdef __APPLE__

StackBounds find_own_stack() {
  const auto top = reinterpret_cast<Word>(pthread_get_stackaddr_np(pthread_self()));
  const std::size_t size = pthread_get_stacksize_np(pthread_self());
  return {top - size, size};
}

#else

StackBounds find_own_stack() {
  pthread_attr_t attributes;
  // No address is within these bounds, and they are not zero, so the system is not asked again.
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {1, 0};
  void* bottom = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &bottom, &size);
  pthread_attr_destroy(&attributes);
  const Word top = reinterpret_cast<Word>(bottom) + size;
#if defined(__linux__) && !defined(__GLIBC__)
  // For the main thread, musl gives the size that the stack has so far, and not its limit.
  if (syscall(SYS_gettid) == getpid()) {
    size = std::max(size, std::min<std::size_t>(estimate_main_stack(), top / 2));
  }
#endif
  return {top - size, size};
}

#endif

// The arguments and the environment may take a quarter of the limit.
std::size_t estimate_main_stack() { return main_stack_limit() / 4 * 3; }

}  // namespace scm2cpp

#include <doctest/doctest.h>
#include <pthread.h>
#include <sys/mman.h>

#include <atomic>
#include <stdexcept>
#include <thread>
#include <vector>

#include "platform/large_stack.hpp"
#include "platform/native_stack.hpp"
#include "platform/sizes.hpp"

namespace scm2cpp {
namespace {

// The sum of 1 to `depth`, by a recursion that takes a kilobyte of stack at each step.
std::size_t sum_by_recursion(std::size_t depth) {
  volatile std::size_t frame[kilobyte / sizeof(std::size_t)];
  frame[0] = depth;
  return depth == 0 ? 0 : sum_by_recursion(depth - 1) + frame[0];
}

}  // namespace

TEST_CASE("threads use their large stacks at the same time") {
  constexpr std::size_t depth = 20000;  // More than a thread's own stack holds.
  std::vector<std::size_t> sums(3);
  std::atomic<std::size_t> arrived = 0;
  std::vector<std::thread> threads;
  threads.reserve(sums.size());
  for (std::size_t& sum : sums) {
    threads.emplace_back([&, result = &sum] {
      run_on_large_stack([&] {
        ++arrived;
        while (arrived != sums.size()) std::this_thread::yield();
        *result = sum_by_recursion(depth);
      });
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const std::size_t sum : sums) CHECK(sum == depth * (depth + 1) / 2);
}

TEST_CASE("an exception comes out of nested calls, and the large stack can be used again") {
  const auto fail = [] { run_on_large_stack([] { throw std::range_error("out"); }); };
  CHECK_THROWS_AS(run_on_large_stack(fail), std::range_error);
  std::size_t sum = 0;
  run_on_large_stack([&] { sum = sum_by_recursion(20000); });
  CHECK(sum == 200010000);
}

TEST_CASE("a thread's large stack is unmapped when it ends") {
  StackBounds stack;
  const auto is_mapped = [&] {
    return msync(reinterpret_cast<char*>(stack.bottom), stack.size, MS_ASYNC) == 0;
  };
  std::thread([&] {
    run_on_large_stack([&] { stack = this_thread.large_stack; });
    CHECK(is_mapped());
  }).join();
  CHECK_FALSE(is_mapped());
}

TEST_CASE("a thread's own stack is measured") {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 256 * kilobyte);
  std::size_t free = 0;
  const auto measure = [](void* result) -> void* {
    *static_cast<std::size_t*>(result) = free_native_stack();
    return nullptr;
  };
  pthread_t thread;
  REQUIRE(pthread_create(&thread, &attributes, measure, &free) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  CHECK(free > 200 * kilobyte);
  CHECK(free < 300 * kilobyte);
}

}  // namespace scm2cpp

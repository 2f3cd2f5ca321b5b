// The task is only ever called and returned from, never suspended, so all that it takes is to
// change the stack pointer round a call. That needs no library for programs to link, and it keeps
// `eval` on its caller's thread, with no system call for each form.
#include "platform/stack_switch.hpp"

#include <pthread.h>

#include <new>

#include "platform/sanitizers.hpp"

namespace scm2cpp {

#if defined(__x86_64__) || defined(__aarch64__)

namespace {

// An unwinder that looks for the caller's frame on the new stack finds these zeros, and stops.
constexpr std::size_t zeros_at_top = 512;

// The old stack pointer waits in a register that the task must preserve. The other registers that
// are named are those that any call may change. The function is never inlined, and holds no
// floating-point value of its own, so its callers save those as they would for any call.
#ifdef __clang__
#define SCM2CPP_OPAQUE [[gnu::noinline]]
#else
#define SCM2CPP_OPAQUE [[gnu::noipa]]
#endif

#ifdef __x86_64__

SCM2CPP_OPAQUE void switch_and_call(Word top, StackTask& task) {
  StackTask* argument = &task;
  auto* run = task.run;
  asm volatile("mov %%rsp, %%rbx; mov %%rsi, %%rsp; call *%%rax; mov %%rbx, %%rsp"
               : "+D"(argument), "+S"(top), "+a"(run)
               :
               : "rbx", "rcx", "rdx", "r8", "r9", "r10", "r11", "memory", "cc");
}

#else

SCM2CPP_OPAQUE void switch_and_call(Word top, StackTask& task) {
  asm volatile(
      "mov x19, sp\n"
      "mov sp, %[top]\n"
      "mov x0, %[task]\n"
      "blr %[run]\n"
      "mov sp, x19"
      :
      : [top] "r"(top), [task] "r"(&task), [run] "r"(task.run)
      : "x19", "x0", "x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12",
        "x13", "x14", "x15", "x16", "x17", "x30", "memory", "cc");
}

#endif

// AddressSanitizer has to be told of each switch, or an exception makes it misjudge the frames.
void switch_under_sanitizer(StackBounds stack, StackTask& task) {
  struct Visit : StackTask {
    StackTask& task;
    decltype(&__sanitizer_start_switch_fiber) start_switch;
    decltype(&__sanitizer_finish_switch_fiber) finish_switch;
  };
  const auto run = [](StackTask& self) {
    const Visit& visit = static_cast<Visit&>(self);
    const void* callers_bottom = nullptr;
    std::size_t callers_size = 0;
    visit.finish_switch(nullptr, &callers_bottom, &callers_size);
    visit.task.run(visit.task);
    visit.start_switch(nullptr, callers_bottom, callers_size);
  };
  Visit visit{{run},
              task,
              SCM2CPP_SANITIZER_FUNCTION(__sanitizer_start_switch_fiber),
              SCM2CPP_SANITIZER_FUNCTION(__sanitizer_finish_switch_fiber)};
  void* callers_locals = nullptr;
  visit.start_switch(&callers_locals, reinterpret_cast<const char*>(stack.bottom), stack.size);
  switch_and_call(stack.bottom + stack.size - zeros_at_top, visit);
  visit.finish_switch(callers_locals, nullptr, nullptr);
}

}  // namespace

void call_on_stack(StackBounds stack, StackTask& task) {
  if (SCM2CPP_SANITIZER_FUNCTION(__sanitizer_start_switch_fiber) != nullptr) {
    return switch_under_sanitizer(stack, task);
  }
  switch_and_call(stack.bottom + stack.size - zeros_at_top, task);
}

#else

// On any other processor a new thread has the stack. It stands in for the caller, which waits.
void call_on_stack(StackBounds stack, StackTask& task) {
  struct Visit {
    StackTask& task;
    const ThreadState& caller;
  } visit{task, this_thread};
  const auto run = [](void* argument) -> void* {
    const Visit& self = *static_cast<const Visit*>(argument);
    this_thread = self.caller;
    self.task.run(self.task);
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, reinterpret_cast<char*>(stack.bottom), stack.size);
  pthread_t thread;
  const int error = pthread_create(&thread, &attributes, run, &visit);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
}

#endif

}  // namespace scm2cpp

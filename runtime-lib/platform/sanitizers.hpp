// Finding the sanitizers at run time, since a program may be built with one although the runtime
// was not.
#pragma once

#include <cstddef>

#ifdef __APPLE__

#include <dlfcn.h>

// A pointer to one of the functions below, or null if no sanitizer in the program has it. Apple's
// linker wants even a weak symbol to be defined somewhere, so the loader is asked.
#define SCM2CPP_SANITIZER_FUNCTION(name) \
  (reinterpret_cast<decltype(&name)>(dlsym(RTLD_DEFAULT, #name)))

#else

#define SCM2CPP_SANITIZER_FUNCTION(name) (&name)

#endif

extern "C" {
// NOLINTBEGIN(readability-identifier-naming): the names are the sanitizers'.
[[gnu::weak]] void __sanitizer_print_stack_trace();
[[gnu::weak]] void __sanitizer_start_switch_fiber(void** saved, const void* bottom,
                                                  std::size_t size);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void* saved, const void** bottom,
                                                   std::size_t* size);
// NOLINTEND(readability-identifier-naming)
}

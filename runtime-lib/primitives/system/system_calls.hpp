// Passing Scheme values to the operating system, and raising what it answers.
#pragma once

#include <sys/types.h>

#include <initializer_list>

#include "core/control/errors.hpp"

namespace scm2cpp {

// The string as UTF-8, until the next collection. The system would cut it short at a NUL, so one
// that holds a NUL is an error.
[[nodiscard]] const char* expect_system_string(Value string);

// Permission bits, from 0 to #o7777.
[[nodiscard]] mode_t expect_permissions(Value bits);

// Raises a file error, "cannot ACTION (REASON)", whose reason is that of errno. The message starts
// with `who` if it is given, and otherwise with the name of the running primitive.
[[noreturn]] SCM2CPP_COLD void raise_system_error(const char* action,
                                                  std::initializer_list<Value> irritants,
                                                  const char* who = nullptr);

// For a call that returns zero on success. Returns the void object.
inline Value expect_success(int result, const char* action,
                            std::initializer_list<Value> irritants) {
  if (result != 0) raise_system_error(action, irritants);
  return void_value;
}

// Whether a call has failed for want of descriptors, and Scheme will collect and try again.
[[nodiscard]] bool will_retry(Value may_retry);

}  // namespace scm2cpp

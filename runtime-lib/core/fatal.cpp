#include "core/fatal.hpp"

#include <unistd.h>

#include <utility>

#include "core/runtime.hpp"

namespace scm2cpp {
namespace {

void write_unbuffered(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

}  // namespace

void fatal_error(std::initializer_list<std::string_view> pieces) {
  if (const auto flush = std::exchange(runtime().flush_before_fatal_error, nullptr)) flush();
  write_unbuffered("error: ");
  for (const std::string_view piece : pieces) write_unbuffered(piece);
  write_unbuffered("\n");
  _exit(failure_status);
}

}  // namespace scm2cpp

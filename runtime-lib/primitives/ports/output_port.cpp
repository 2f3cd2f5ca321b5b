// Emptying an output port's buffer, during the program and at its end.
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "primitives/ports/flushing.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/ports/port_state.hpp"
#include "primitives/support/scratch.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp {
namespace {

// For the ways out that do not pass through the runtime: a C++ host's, or a call to std::exit.
// It flushes the ports of whichever Runtime is running then.
void flush_at_exit() { static_cast<void>(flush_all_ports()); }

// Drops the signal, which the caller has blocked, if it is pending.
void discard_signal(int signal) {
  sigset_t signals;
  if (sigpending(&signals) != 0 || sigismember(&signals, signal) != 1) return;
  sigemptyset(&signals);
  sigaddset(&signals, signal);
  int taken = 0;
  sigwait(&signals, &taken);
}

// As a file opened by the name /dev/stdout is.
bool is_standard_output(int descriptor) {
  struct stat given {};
  struct stat standard {};
  return fstat(descriptor, &given) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
         given.st_dev == standard.st_dev && given.st_ino == standard.st_ino;
}

}  // namespace

void report_lost_output(const OutputPort& port, int error_number) {
  runtime().ports->output_was_lost = true;
  dprintf(STDERR_FILENO, "error: cannot write (%s): \"%.*s\"\n", std::strerror(error_number),
          static_cast<int>(port.name().size()), port.name().data());
}

bool flush_all_ports() {
  if (!runtime().ports.is_made()) return true;
  for (OutputPort* port = runtime().ports->first_buffered; port != nullptr;
       port = port->following_) {
    if (const int error_number = port->try_flush()) report_lost_output(*port, error_number);
  }
  return !runtime().ports->output_was_lost;
}

void OutputPort::start_buffering() {
  Ports& ports = *runtime().ports;
  if (this == &ports.error) {
    buffering_ = Buffering::none;
  } else if (buffering_ != Buffering::stdio && ::isatty(descriptor()) != 0) {
    buffering_ = Buffering::line;
  }
  following_ = std::exchange(ports.first_buffered, this);
  if (following_ != nullptr) following_->link_to_here_ = &following_;
  link_to_here_ = &ports.first_buffered;
  if (!std::exchange(ports.flushes_at_exit, true)) std::atexit(flush_at_exit);
}

// A port in memory gets room for all the bytes. Any other is flushed, and so has room for a block.
void OutputPort::make_space(std::size_t bytes) {
  const bool in_memory = medium() == Medium::memory;
  if (!in_memory && buffer_ != nullptr) return flush();
  const std::size_t used = contents().size();
  const std::size_t capacity =
      in_memory ? std::max({used + bytes, used + growth_step(used), std::size_t{120}}) : block_size;
  const std::size_t growth = capacity - used - space();
  if (capacity > block_size) require_external_room(growth);
  buffer_ = resize_array(buffer_, capacity);
  hold(growth);
  next_ = buffer_ + used;
  limit_ = buffer_ + capacity;
  if (!in_memory) start_buffering();
}

void OutputPort::put_slowly(std::string_view bytes) {
  while (!bytes.empty()) {
    if (space() == 0) make_space(bytes.size());
    const std::size_t count = bytes.copy(next_, space());
    next_ += count;
    bytes.remove_prefix(count);
  }
}

void OutputPort::put_encoded(char32_t code) {
  std::array<char, 4> buffer;
  encode_character(code, buffer.data());
  put({buffer.data(), encoded_size(code)});
}

void OutputPort::put_string(Value string, std::size_t start, std::size_t end) {
  if (is_ascii_string(string, {start, end})) return put(narrow_text(string, {start, end}));
  with_characters(string, {start, end}, [this](auto characters) {
    for (const char32_t character : characters) put_character(character);
  });
}

int OutputPort::send(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor(), bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      wait_for(POLLOUT, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

// Writing to a closed pipe, or past `ulimit -f`, sends a signal that would end the program. It is
// an error like any other instead, except that a closed pipe on a standard port ends the program
// quietly, as it ends any filter, once the other ports are flushed.
int OutputPort::send_without_signals(std::string_view bytes) {
  sigset_t signals;
  sigset_t old_mask;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  sigaddset(&signals, SIGXFSZ);
  pthread_sigmask(SIG_BLOCK, &signals, &old_mask);
  const int error_number = send(bytes);
  if (error_number == EPIPE && (medium() == Medium::console || is_standard_output(descriptor()))) {
    static_cast<void>(flush_all_ports());
    pthread_sigmask(SIG_SETMASK, &old_mask, nullptr);
    // The signal is being ignored, or was discarded when another port's pipe was found closed.
    ::_exit(128 + SIGPIPE);
  }
  if (error_number == EPIPE) discard_signal(SIGPIPE);
  if (error_number == EFBIG) discard_signal(SIGXFSZ);
  pthread_sigmask(SIG_SETMASK, &old_mask, nullptr);
  return error_number;
}

int OutputPort::send_to_stdio() {
  const std::string_view pending = contents();
  clear();
  if (pending.empty()) return 0;
  return std::fwrite(pending.data(), 1, pending.size(), stdout) == pending.size() ? 0 : errno;
}

// What cannot be written is dropped, so that a failure is reported once.
int OutputPort::try_flush() {
  if (buffering_ == Buffering::stdio) {
    const int error_number = send_to_stdio();
    return std::fflush(stdout) == 0 ? error_number : errno;
  }
  const std::string_view pending = contents();
  if (medium() == Medium::memory || pending.empty()) return 0;
  clear();
  return send_without_signals(pending);
}

int OutputPort::try_close() {
  const int flush_error = try_flush();
  const int close_error = close_descriptor();
  limit_ = next_;
  if (medium() != Medium::memory) release();
  return flush_error != 0 ? flush_error : close_error;
}

void OutputPort::release() {
  if (link_to_here_ != nullptr) {
    if (following_ != nullptr) following_->link_to_here_ = link_to_here_;
    *std::exchange(link_to_here_, nullptr) = following_;
  }
  std::free(buffer_);
  let_go();
  next_ = limit_ = buffer_ = nullptr;
}

void OutputPort::check(int error_number) const {
  if (error_number != 0) fail("write", error_number);
}

void OutputPort::flush() { check(try_flush()); }
void OutputPort::close() { check(try_close()); }

void OutputPort::flush_if_due() {
  if (buffering_ == Buffering::stdio) return check(send_to_stdio());
  if (buffering_ == Buffering::line) {
    if (contents().find('\n') != std::string_view::npos) flush();
    return;
  }
  // This is standard error. Flushing standard output first keeps the two in order on a terminal.
  standard_output().flush();
  flush();
}

}  // namespace scm2cpp

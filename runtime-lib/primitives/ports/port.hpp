// Ports: a buffer of bytes, with a file descriptor behind it unless the port is in memory.
//
// Text is UTF-8 in every buffer and every locale. A port is a C++ object outside the Scheme heap,
// so a reference to one stays good for as long as its Scheme value is alive.
#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <string_view>
#include <utility>

#include "core/memory/natives.hpp"
#include "platform/sizes.hpp"
#include "primitives/ports/port_hooks.hpp"

namespace scm2cpp {

enum class Medium : std::uint8_t { memory, file, console };
enum class Content : std::uint8_t { text, bytes };

inline constexpr int no_descriptor = -1;

extern const NativeType input_port_type;
extern const NativeType output_port_type;

// What input and output ports have in common.
class Port : public Native {
 public:
  [[nodiscard]] Medium medium() const { return medium_; }
  [[nodiscard]] Content content() const { return content_; }
  [[nodiscard]] bool is_open() const { return is_open_; }
  // A file's name, or something like "standard input". Empty for a port in memory.
  [[nodiscard]] std::string_view name() const { return name_; }
  [[nodiscard]] int descriptor() const { return descriptor_; }

  // The standard ports take both bytes and text, since a program cannot reopen them as binary.
  [[nodiscard]] bool carries(Content content) const {
    return content_ == content || medium_ == Medium::console;
  }

  // Counts memory that the port has been given against the heap's limit, until let_go().
  void hold(std::size_t bytes) {
    held_bytes_ += bytes;
    hold_external_bytes(bytes);
  }
  void let_go() { release_external_bytes(std::exchange(held_bytes_, 0)); }

 protected:
  // The size of a buffer in front of a file descriptor.
  static constexpr std::size_t block_size = std::size_t{1} << 16;
  // All of a buffer counts towards the heap's limit, so a large one grows in small steps.
  static constexpr std::size_t growth_step(std::size_t size) {
    return std::min(size, std::max(megabyte, size / 32));
  }

  constexpr Port(const NativeType& direction, Medium medium, Content content, int descriptor,
                 std::string_view name)
      : Native{&direction},
        name_(name),
        descriptor_(descriptor),
        medium_(medium),
        content_(content) {}

  // Returns the error number, or zero. The console's descriptors stay open.
  int close_descriptor();
  // Whether one of poll's events comes within the time, which is endless if it is negative.
  bool wait_for(short event, int milliseconds) const;
  // Raises a file error that says why the port could not do the action, such as "read".
  [[noreturn]] SCM2CPP_COLD void fail(const char* action, int error_number) const;

 private:
  std::string_view name_;
  std::size_t held_bytes_ = 0;
  int descriptor_;
  Medium medium_;
  Content content_;
  bool is_open_ = true;
};

class InputPort : public Port {
 public:
  constexpr InputPort(Medium medium, Content content, int descriptor, std::string_view name)
      : Port(input_port_type, medium, content, descriptor, name) {}

  // The unread text in the buffer: valid UTF-8, and whole characters. It may be empty before the
  // end of the input. It stays where it is until the next call to read_more_text().
  [[nodiscard]] std::string_view text() const {
    return {next_, static_cast<std::size_t>(text_end_ - next_)};
  }
  // Makes text() longer, waiting for input if it must, or returns false at the end of the input.
  // Raises if the input fails or is not UTF-8.
  bool read_more_text();
  void consume_text(std::size_t bytes) { next_ += bytes; }

  // The same three for bytes.
  [[nodiscard]] std::string_view bytes() const {
    return {next_, static_cast<std::size_t>(end_ - next_)};
  }
  bool read_more_bytes();
  void consume_bytes(std::size_t count) {
    next_ += count;
    text_end_ = next_;
  }

  // Whether a character or byte, or the end of the input, can be had without waiting.
  [[nodiscard]] bool is_ready(Content content);
  // Whether more than is in the buffer, or the end of the input, comes within the time.
  [[nodiscard]] bool has_more_within(int milliseconds) const;
  // The number of bytes consumed so far.
  [[nodiscard]] std::uint64_t offset() const { return dropped_ + (next_ - buffer_); }

  // The state of the #!fold-case directive, which `read` keeps from one call to the next.
  [[nodiscard]] bool folds_case() const { return folds_case_; }
  void set_folds_case(bool folds) { folds_case_ = folds; }

  // Drops a line feed if that is what comes next, without waiting to find out.
  void skip_line_feed();
  // Makes the next attempt to read more find the end that the last one found, as peeking must:
  // a terminal reports an end only once.
  void unread_end() { end_is_pending_ = true; }
  // Gives a port in memory its contents, which it does not own.
  void read_from(std::span<char> contents);
  void close();

 private:
  void make_space();
  bool fill();
  void validate_text();
  [[nodiscard]] bool is_stuck() const;
  [[noreturn]] void reject_byte();

  // buffer_ <= next_ <= text_end_ <= end_ <= buffer_ + capacity_. A closed port has no buffer.
  char* next_ = nullptr;
  char* text_end_ = nullptr;
  char* end_ = nullptr;
  char* buffer_ = nullptr;
  std::size_t capacity_ = 0;
  std::uint64_t dropped_ = 0;  // The bytes that came before the buffer.
  bool folds_case_ = false;
  bool skips_line_feed_ = false;
  bool end_is_pending_ = false;
};

class OutputPort : public Port {
 public:
  constexpr OutputPort(Medium medium, Content content, int descriptor, std::string_view name)
      : Port(output_port_type, medium, content, descriptor, name) {}

  // These raise if the output fails. A run of them ends with finish().
  void put(char byte) {
    if (SCM2CPP_UNLIKELY(next_ == limit_)) make_space(1);
    *next_++ = byte;
  }
  void put(std::string_view bytes) {
    if (SCM2CPP_UNLIKELY(bytes.size() >= space())) return put_slowly(bytes);
    next_ += bytes.copy(next_, bytes.size());
  }
  void put_character(char32_t code) {
    if (SCM2CPP_LIKELY(code < 0x80)) return put(static_cast<char>(code));
    put_encoded(code);
  }
  // The characters of a Scheme string from `start` up to `end`.
  void put_string(Value string, std::size_t start, std::size_t end);
  // Sends on what is due: each line to a terminal, and everything to standard error.
  void finish() {
    if (SCM2CPP_UNLIKELY(buffering_ != Buffering::full)) flush_if_due();
  }

  // The free bytes in the buffer. A closed port has none.
  [[nodiscard]] std::size_t space() const { return static_cast<std::size_t>(limit_ - next_); }
  // Whether a byte of text can be put with no other check, and with no finish() after it.
  [[nodiscard]] bool takes_text_at_once() const {
    return next_ != limit_ && content() == Content::text && buffering_ == Buffering::full;
  }
  // What is in the buffer, which for a port in memory is all that was written.
  [[nodiscard]] std::string_view contents() const {
    return {buffer_, static_cast<std::size_t>(next_ - buffer_)};
  }
  // Drops all but the first `kept` bytes of the buffer, without sending them anywhere.
  void clear(std::size_t kept = 0) { next_ = buffer_ + kept; }

  void flush();
  void close();
  // These two return the error number, or zero, instead of raising.
  int try_flush();
  int try_close();
  // Frees the buffer, which a closed port in memory keeps so that its contents can be asked for.
  void release();
  // For standard output where C++ writes too: passes everything on to C's `stdout` at once, so that
  // what the two print stays in order.
  void share_with_stdio() { buffering_ = Buffering::stdio; }

 private:
  friend bool flush_all_ports();

  enum class Buffering : std::uint8_t { full, line, none, stdio };

  void make_space(std::size_t bytes);
  void put_slowly(std::string_view bytes);
  void put_encoded(char32_t code);
  void flush_if_due();
  void start_buffering();
  int send(std::string_view bytes);
  int send_without_signals(std::string_view bytes);
  int send_to_stdio();
  void check(int error_number) const;

  char* next_ = nullptr;
  char* limit_ = nullptr;
  char* buffer_ = nullptr;
  Buffering buffering_ = Buffering::full;
  // The open ports that have a buffer in front of a descriptor are linked, for flush_all_ports.
  OutputPort* following_ = nullptr;
  OutputPort** link_to_here_ = nullptr;
};

// Null if the value is not such a port.
[[nodiscard]] inline InputPort* as_input_port(Value value) {
  return is_native(value, input_port_type) ? static_cast<InputPort*>(native_of(value)) : nullptr;
}
[[nodiscard]] inline OutputPort* as_output_port(Value value) {
  return is_native(value, output_port_type) ? static_cast<OutputPort*>(native_of(value)) : nullptr;
}

[[noreturn]] SCM2CPP_COLD void raise_port_error(Value port, const NativeType& direction,
                                                Content content);

template <class Direction>
SCM2CPP_INLINE Direction& expect_port(Value value, const NativeType& direction, Content content) {
  if (SCM2CPP_LIKELY(is_native(value, direction))) {
    auto& port = static_cast<Direction&>(*native_of(value));
    if (SCM2CPP_LIKELY(port.is_open() && port.carries(content))) return port;
  }
  raise_port_error(value, direction, content);
}

// Raise unless given an open port that carries the content. `absent` means the current port.
SCM2CPP_INLINE InputPort& expect_input_port(Value port, Content content) {
  if (port == absent) port = current_port(StandardPort::input);
  return expect_port<InputPort>(port, input_port_type, content);
}
SCM2CPP_INLINE OutputPort& expect_output_port(Value port, Content content) {
  if (port == absent) port = current_port(StandardPort::output);
  return expect_port<OutputPort>(port, output_port_type, content);
}

// New ports, which the collector closes and frees. Names and contents are copied, and text must be
// valid UTF-8. If there is no memory, these close the descriptor and raise.
[[nodiscard]] Value make_file_input_port(Content content, int descriptor, std::string_view name);
[[nodiscard]] Value make_file_output_port(Content content, int descriptor, std::string_view name);
[[nodiscard]] Value make_memory_input_port(Content content, std::string_view contents);
[[nodiscard]] Value make_memory_output_port(Content content);

[[nodiscard]] InputPort& standard_input();
[[nodiscard]] OutputPort& standard_output();
[[nodiscard]] OutputPort& standard_error();

}  // namespace scm2cpp

// Filling an input port's buffer, and finding the text in it.
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "core/control/errors.hpp"
#include "core/objects/strings.hpp"
#include "core/objects/utf8.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/support/scratch.hpp"

namespace scm2cpp {

void InputPort::read_from(std::span<char> contents) {
  next_ = buffer_ = contents.data();
  end_ = buffer_ + contents.size();
  text_end_ = content() == Content::text ? end_ : next_;
}

void InputPort::close() {
  close_descriptor();
  if (medium() != Medium::memory) {
    std::free(buffer_);
    let_go();
  }
  next_ = text_end_ = end_ = buffer_ = nullptr;
  capacity_ = 0;
}

// Moves the unread bytes to the front of the buffer, and enlarges it if they leave little room.
void InputPort::make_space() {
  const std::size_t text_size = text().size();
  const std::size_t unread = bytes().size();
  if (next_ != buffer_) std::memmove(buffer_, next_, unread);
  dropped_ = offset();
  const auto point_into_buffer = [&] {
    next_ = buffer_;
    text_end_ = buffer_ + text_size;
    end_ = buffer_ + unread;
  };
  point_into_buffer();
  if (unread + growth_step(capacity_) / 2 < capacity_) return;
  const std::size_t capacity = std::max(block_size, capacity_ + growth_step(capacity_));
  if (capacity > block_size) require_external_room(capacity - capacity_);
  buffer_ = resize_array(buffer_, capacity);
  hold(capacity - capacity_);
  capacity_ = capacity;
  point_into_buffer();
}

// Reads from the descriptor once. Returns false at the end of the input.
bool InputPort::fill() {
  if (std::exchange(end_is_pending_, false) || medium() == Medium::memory) return false;
  // A prompt must be seen before the program waits for the answer.
  if (medium() == Medium::console) standard_output().flush();
  make_space();
  ssize_t count = 0;
  while ((count = ::read(descriptor(), end_, capacity_ - bytes().size())) < 0) {
    if (errno == EAGAIN) {
      wait_for(POLLIN, -1);
    } else if (errno != EINTR) {
      fail("read", errno);
    }
  }
  end_ += count;
  if (std::exchange(skips_line_feed_, false) && count > 0) skip_line_feed();
  return count > 0;
}

void InputPort::skip_line_feed() {
  if (next_ == end_) {
    skips_line_feed_ = true;
  } else if (*next_ == '\n') {
    text_end_ = std::max(text_end_, ++next_);
  }
}

void InputPort::validate_text() {
  text_end_ += valid_utf8_prefix({text_end_, end_});
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (offset() == 0 && medium() != Medium::memory && text().starts_with(byte_order_mark)) {
    consume_text(byte_order_mark.size());
  }
}

// Whether the bytes after the text can never make a character, whatever follows them.
bool InputPort::is_stuck() const {
  if (text_end_ == end_) return false;
  return static_cast<std::size_t>(end_ - text_end_) >= sequence_size(*text_end_) ||
         !std::all_of(text_end_ + 1, end_, is_continuation_byte);
}

// Consumes the byte, so that a program which handles the error can read on.
void InputPort::reject_byte() {
  next_ = text_end_;
  std::array<char, 80> message;
  std::snprintf(message.data(), message.size(), "byte #x%02X at offset %" PRIu64 " is not UTF-8 in",
                static_cast<unsigned char>(*next_), offset());
  consume_bytes(1);
  raise_error(ErrorKind::read, message.data(), {string_from_utf8(name())});
}

bool InputPort::read_more_text() {
  const std::size_t before = text().size();
  do {
    validate_text();
    if (text().size() > before) return true;
    if (is_stuck()) reject_byte();
  } while (fill());
  if (text_end_ != end_) reject_byte();
  return false;
}

bool InputPort::read_more_bytes() {
  const std::size_t before = bytes().size();
  while (fill()) {
    if (bytes().size() > before) return true;
  }
  return false;
}

bool InputPort::has_more_within(int milliseconds) const {
  return medium() == Medium::memory || end_is_pending_ || wait_for(POLLIN, milliseconds);
}

bool InputPort::is_ready(Content content) {
  while (medium() != Medium::memory && !end_is_pending_) {
    if (content == Content::text) validate_text();
    if (content == Content::text ? !text().empty() || is_stuck() : !bytes().empty()) break;
    if (!wait_for(POLLIN, 0)) return false;
    if (!fill()) unread_end();
  }
  return true;
}

}  // namespace scm2cpp

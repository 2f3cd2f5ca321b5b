// What is typed at the prompt, gathered a line at a time until its data are complete.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace scm2cpp::hosted {

class TypedEntry {
 public:
  // The line ends in a line feed. Takes time in proportion to the line, outside a long token.
  void add_line(std::string_view line);

  [[nodiscard]] const std::string& text() const { return text_; }
  // No list, string or comment is open, and no prefix such as ' waits for its datum.
  [[nodiscard]] bool is_complete() const {
    return depth_ == 0 && data_awaited_ == 0 && scanned_ == text_.size();
  }

 private:
  void end_datum();

  std::string text_;
  std::size_t scanned_ = 0;
  std::size_t depth_ = 0;
  std::size_t data_awaited_ = 0;  // By the prefixes outside any list.
};

}  // namespace scm2cpp::hosted

// Line editing, history and completion on a terminal, by libedit.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scm2cpp::hosted {

class LineEditor {
 public:
  using NameSource = std::function<std::vector<std::string>()>;

  // The library is loaded only now, so that nothing else waits for it. Null if it is not installed.
  // Tab completes from the names, which are sorted.
  [[nodiscard]] static std::unique_ptr<LineEditor> open(NameSource names);

  virtual ~LineEditor() = default;

  // A line with its line feed. Empty if a signal cut it short, and null at the end of the input.
  [[nodiscard]] virtual std::optional<std::string> read_line(std::string_view prompt) = 0;
  // Adds to the history, which is kept from one session to the next.
  virtual void remember(const std::string& entry) = 0;
};

}  // namespace scm2cpp::hosted

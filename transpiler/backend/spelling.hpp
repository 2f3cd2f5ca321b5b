// How text from the user's program is written in C++, so that it can only ever be text there.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace scm2cpp::backend {

// A string literal of exactly these bytes, in ASCII. A long one is cut into adjacent literals.
[[nodiscard]] std::string string_literal(std::string_view bytes, std::size_t line_length = 88);

// The text as it can stand in a `//` comment: on one line, in ASCII, and not continuing the line.
[[nodiscard]] std::string comment_text(std::string_view text);

// An expression for exactly this double.
[[nodiscard]] std::string double_literal(double number);

[[nodiscard]] std::string joined(const std::vector<std::string>& items);

// Hands out identifiers that resemble Scheme names and are all different.
class Identifiers {
 public:
  // The prefix keeps the identifier clear of C++ keywords, macros and the runtime's own names.
  [[nodiscard]] std::string fresh(std::string_view prefix, std::string_view scheme_name);

 private:
  // For each identifier in use, the last suffix that was tried after it.
  std::unordered_map<std::string, std::size_t> suffixes_;
};

}  // namespace scm2cpp::backend

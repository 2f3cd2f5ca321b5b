// Every registered message must be expected by some test. A test that spells a message out passes
// only if that message is produced, so finding its text in the tests shows that it is exercised.
#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "source/diagnostics.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::source {
namespace {

// Appends the literal whose opening quote is at `at`, and returns the offset after it.
std::size_t append_literal(std::string_view code, std::size_t at, std::string& text) {
  if (at > 0 && code[at - 1] == 'R') {
    const std::size_t body = code.find('(', at) + 1;
    const std::string ending = ')' + std::string(code.substr(at + 1, body - at - 2)) + '"';
    const std::size_t end = std::min(code.find(ending, body), code.size());
    text += code.substr(body, end - body);
    return end + ending.size();
  }
  for (++at; at < code.size() && code[at] != '"'; ++at) {
    const bool is_escape = code[at] == '\\';
    if (is_escape) ++at;
    text += is_escape && code[at] == 'n' ? '\n' : code[at];
  }
  return at + 1;
}

// The string literals of C++ code, with adjacent ones joined, each on a line.
std::string string_literals(std::string_view code) {
  std::string text;
  for (std::size_t at = 0; at < code.size();) {
    if (code.substr(at).starts_with("//")) {
      at = code.find('\n', at);
    } else if (code.substr(at).starts_with("'\"'")) {
      at += 3;
    } else if (code[at] == '"') {
      at = append_literal(code, at, text);
      const std::size_t next = code.find_first_not_of(" \nR", at);
      if (next == std::string_view::npos || code[next] != '"') text += '\n';
    } else {
      ++at;
    }
  }
  return text;
}

std::vector<std::string> expected_lines(const std::filesystem::path& tests) {
  std::vector<std::string> lines;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(tests)) {
    const bool is_code = entry.path().extension() == ".cpp";
    if (!is_code && entry.path().extension() != ".scm") continue;
    std::error_code error;
    const std::string bytes = read_bytes(entry.path(), error);
    std::istringstream text(is_code ? string_literals(bytes) : bytes);
    for (std::string line; std::getline(text, line);) {
      if (is_code || line.find("; expect") != std::string::npos) lines.push_back(line);
    }
  }
  return lines;
}

// Whether the line has the first line of the format in it, with anything for each {}.
bool spells_out(std::string_view line, std::string_view format) {
  format = format.substr(0, format.find('\n'));
  for (;;) {
    const std::size_t hole = format.find("{}");
    const std::string_view piece = format.substr(0, hole);
    const std::size_t found = line.find(piece);
    if (found == std::string_view::npos) return false;
    if (hole == std::string_view::npos) return true;
    line.remove_prefix(found + piece.size());
    format.remove_prefix(hole + 2);
  }
}

}  // namespace

TEST_CASE("only the whole text of a message counts as its test") {
  CHECK(spells_out("1:2 `x` is odd", "`{}` is odd"));
  CHECK_FALSE(spells_out("`x` is", "`{}` is odd"));
  CHECK(string_literals("f(\"a\"\n \"b\\\"\", R\"(c)\"); // \"d\"\n") == "ab\"\nc\n");
}

TEST_CASE("every message is expected by a test") {
  const std::vector<std::string> lines = expected_lines(SCM2CPP_TESTS_FOLDER);
  for (const MessageInfo& message : all_messages()) {
    const bool is_tested = std::ranges::any_of(
        lines, [&](const std::string& line) { return spells_out(line, message.format); });
    CHECK_MESSAGE(is_tested, "no test expects ", std::string(message.name), ": ",
                  std::string(message.format));
  }
}

}  // namespace scm2cpp::source

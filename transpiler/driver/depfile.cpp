#include "driver/depfile.hpp"

#include <utility>

#include "driver/failure.hpp"

namespace scm2cpp::driver {
namespace {

bool is_escaped_by_backslash(char character) {
  return character == ' ' || character == '\t' || character == '#' || character == ':';
}

std::string escaped_for_make(const std::string& path) {
  std::string escaped;
  for (const char character : path) {
    if (character == '\n') throw Failure("a depfile cannot name a file with a newline in its path");
    if (character == '$') escaped += '$';
    if (is_escaped_by_backslash(character)) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

}  // namespace

std::string format_depfile(const Words& targets, const std::string& main, const Words& others) {
  std::string text;
  for (const std::string& path : targets)
    text += (text.empty() ? "" : " ") + escaped_for_make(path);
  text += ':';
  if (!main.empty()) text += ' ' + escaped_for_make(main);
  for (const std::string& path : others) text += " \\\n  " + escaped_for_make(path);
  text += '\n';
  for (const std::string& path : others) text += escaped_for_make(path) + ":\n";
  return text;
}

Words parse_prerequisites(std::string_view depfile) {
  Words paths;
  const std::size_t colon = depfile.find(": ");
  if (colon == std::string_view::npos) return paths;
  std::string path;
  const auto finish_path = [&] {
    if (!path.empty()) paths.push_back(std::exchange(path, {}));
  };
  for (std::size_t index = colon + 1; index < depfile.size() && depfile[index] != '\n'; ++index) {
    const char character = depfile[index];
    const char next = index + 1 < depfile.size() ? depfile[index + 1] : '\0';
    if (character == '\\' && next == '\n') {
      ++index;
      finish_path();
    } else if ((character == '\\' && is_escaped_by_backslash(next)) ||
               (character == '$' && next == '$')) {
      path += depfile[++index];
    } else if (character == ' ') {
      finish_path();
    } else {
      path += character;
    }
  }
  finish_path();
  return paths;
}

}  // namespace scm2cpp::driver

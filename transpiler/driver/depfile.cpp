#include "driver/depfile.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "driver/cache.hpp"
#include "driver/failure.hpp"

namespace scm2cpp::driver {
namespace {

namespace fs = std::filesystem;

bool is_escaped_by_backslash(char character) {
  return character == ' ' || character == '\t' || character == '#' || character == ':';
}

// Whether Make and Ninja both read the path back from what escaped_for_make() gives.
bool suits_make_and_ninja(const std::string& path) {
  const auto is_awkward = [](char character) {
    return static_cast<unsigned char>(character) < ' ' ||
           std::string_view("\"%&'*;<=>?[\\^`|\x7f").find(character) != std::string_view::npos;
  };
  // Make takes ~ for a home folder, .NAME for a special target, and a(b) for an archive's member.
  const bool is_special = path.starts_with('~') || path.starts_with("./~") ||
                          (path.starts_with('.') && path.find('/') == std::string::npos) ||
                          path.ends_with(')') || path.ends_with(':') || path.ends_with(' ');
  return !is_special && std::ranges::none_of(path, is_awkward);
}

std::string escaped_for_make(const std::string& path) {
  std::string escaped;
  std::size_t backslashes = 0;  // Just before this character.
  for (const char character : path) {
    if (character == '\n') throw Failure("a depfile cannot name a file with a newline in its path");
    if (character == '$') escaped += '$';
    if (is_escaped_by_backslash(character) || character == '%')
      escaped.append(backslashes + 1, '\\');
    // Make looks for a semicolon twice, and halves the backslashes before it each time.
    if (character == ';') escaped.append(3 * backslashes + 3, '\\');
    // No backslash keeps Make from taking a bare = for an assignment.
    escaped += character == '=' ? "$(strip =)" : std::string(1, character);
    backslashes = character == '\\' ? backslashes + 1 : 0;
  }
  return escaped;
}

// The link is relative, so that the project can be moved or copied.
std::optional<std::string> link_beside(const std::string& depfile, const fs::path& input) {
  std::error_code error;
  const fs::file_status status = fs::symlink_status(depfile, error);
  const fs::path folder = depfile + ".links";
  if (depfile == "-" || (exists(status) && !is_regular_file(status)) ||
      !suits_make_and_ninja(folder / "link")) {
    return std::nullopt;
  }
  fs::create_directory(folder, error);
  if (error) return std::nullopt;
  const fs::path target = fs::relative(input.parent_path(), folder, error) / input.filename();
  if (error) return std::nullopt;
  const fs::path link = folder / digest({target});
  fs::create_symlink(target, link, error);
  if (error && error != std::errc::file_exists) return std::nullopt;
  return link;
}

std::string name_for_input(const std::string& depfile, const std::string& path) {
  if (suits_make_and_ninja(path)) return path;
  const fs::path input = fs::absolute(path);
  if (const std::optional<std::string> link = link_beside(depfile, input)) return *link;
  if (const std::optional<Cache> cache = Cache::open()) {
    const std::optional<std::string> link = cache->plain_alias(input);
    if (link && suits_make_and_ninja(*link)) return *link;
  }
  return path;  // Make reads most of these, though Ninja may not.
}

}  // namespace

std::string format_depfile(const std::string& depfile, const Words& targets,
                           const std::string& main, const Words& others) {
  std::string text;
  for (const std::string& path : targets)
    text += (text.empty() ? "" : " ") + escaped_for_make(path);
  text += ':';
  std::string empty_rules;
  if (!main.empty()) {
    const std::string name = name_for_input(depfile, main);
    text += ' ' + escaped_for_make(name);
    if (name != main) empty_rules += escaped_for_make(name) + ":\n";
  }
  for (const std::string& path : others) {
    const std::string name = escaped_for_make(name_for_input(depfile, path));
    text += " \\\n  " + name;
    empty_rules += name + ":\n";
  }
  return text + '\n' + empty_rules;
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
    } else if (const std::size_t end = depfile.find_first_not_of('\\', index);
               end > index + 1 && end < depfile.size() && depfile[end] == ' ') {
      // Backslashes are doubled before a space.
      path += depfile[++index];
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

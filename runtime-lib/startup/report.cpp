// The report of a condition that no handler took: where and what, the line of source if it is at
// hand, and the calls that led there.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "core/control/backtrace.hpp"
#include "core/objects/message.hpp"
#include "core/objects/strings.hpp"
#include "core/objects/utf8.hpp"
#include "core/runtime.hpp"
#include "platform/files.hpp"
#include "platform/this_process.hpp"
#include "primitives/ports/flushing.hpp"
#include "primitives/printer/conditions.hpp"
#include "startup/program.hpp"

namespace scm2cpp {
namespace {

constexpr std::size_t longest_source_line = 200;

void report(std::initializer_list<std::string_view> pieces) {
  for (const std::string_view piece : pieces) standard_error().put(piece);
}

std::size_t line_of(const Site& site) { return site.origin->line + site.line; }

// Code that was given to `eval` as data has no place in a file.
bool has_place(const BacktraceLine& line) { return line.position.site->column != 0; }

// An absolute path, without the working directory if it starts with that.
const char* shortened(const char* path) {
  PathBuffer folder;
  if (getcwd(folder.data(), folder.size()) == nullptr) return path;
  const std::size_t size = std::strlen(folder.data());
  return std::strncmp(path, folder.data(), size) == 0 && path[size] == '/' ? path + size + 1 : path;
}

// A path that opens the site's file, if one is known, or else the file's name.
const char* path_of(const Site& site) {
  const char* const file = site.origin->file;
  for (const char* name = source_paths(); *name != '\0';) {
    const char* const path = name + std::strlen(name) + 1;
    if (std::strcmp(name, file) == 0 && access(path, F_OK) == 0) return shortened(path);
    name = path + std::strlen(path) + 1;
  }
  // A script gets its own path as the first word of its command line.
  if (runtime().command_line.empty()) return file;
  const char* const script = runtime().command_line.front();
  const char* const slash = std::strrchr(script, '/');
  return slash != nullptr && std::strcmp(slash + 1, file) == 0 && access(file, F_OK) != 0 ? script
                                                                                          : file;
}

void report_location(const Site& site) {
  report({path_of(site), ":", Decimal(line_of(site)), ":", Decimal(site.column)});
}

// ---- The line of source. ----

// A file that was changed after the program was built would show the wrong line.
bool predates_program(const struct stat& source) {
  struct stat program {};
  return find_executable_status(program) &&
         !is_earlier(modification_time(program), modification_time(source));
}

// Empty if the line is not there or does not fit.
std::string_view read_source_line(int file, std::size_t line, std::span<char> buffer) {
  std::size_t size = 0;
  char block[4096];
  for (ssize_t got = 0; (got = read(file, block, sizeof block)) > 0;) {
    for (const char byte : std::span(block, got)) {
      if (byte == '\n' && --line == 0) return {buffer.data(), size};
      if (line != 1 || byte == '\n' || byte == '\r') continue;
      if (size == buffer.size()) return {};
      buffer[size++] = byte;
    }
  }
  return {buffer.data(), size};
}

std::string_view find_source_line(const Site& site, std::span<char> buffer) {
  struct stat status {};
  if (stat(path_of(site), &status) != 0 || !S_ISREG(status.st_mode) || !predates_program(status)) {
    return {};
  }
  const int file = open(path_of(site), O_RDONLY | O_CLOEXEC);
  if (file < 0) return {};
  const std::string_view text = read_source_line(file, line_of(site), buffer);
  close(file);
  const auto is_control = [](char byte) {
    return byte != '\t' && static_cast<unsigned char>(byte) < ' ';
  };
  const bool is_printable =
      valid_utf8_prefix(text) == text.size() && std::none_of(text.begin(), text.end(), is_control);
  return is_printable ? text : "";
}

// The main East Asian and emoji blocks. The exact table would link libunistring into every program.
bool is_double_width(char32_t code) {
  return (code >= 0x2E80 && code <= 0xD7A3) || (code >= 0xFF01 && code <= 0xFF60) ||
         (code >= 0x1F300 && code <= 0x3FFFD);
}

void report_source_line(const Site& site) {
  char buffer[longest_source_line];
  std::string_view text = find_source_line(site, buffer);
  if (site.column == 0 || text.size() < site.column) return;
  const Decimal number(line_of(site));
  const std::size_t digits = std::string_view(number).size();
  const std::size_t gutter = std::max(digits, std::size_t{5});
  const std::string_view blanks = "                    ";
  report({{blanks.data(), gutter - digits},
          number,
          " | ",
          text,
          "\n",
          {blanks.data(), gutter},
          " | "});
  for (std::size_t column = 1; column < site.column && !text.empty(); ++column) {
    report({text.front() == '\t' ? "\t" : is_double_width(first_character(text)) ? "  " : " "});
    text.remove_prefix(sequence_size(text.front()));
  }
  report({"^\n"});
}

// ---- The backtrace. ----

void report_position(Position position) {
  if (position.library_procedure != nullptr) {
    report({"  in ", position.library_procedure, "\n"});
  }
  const char* const name = position.site->origin->name;
  report({"  in ", name == nullptr ? "the top level"
                   : *name == '\0' ? "an anonymous procedure"
                                   : name});
  if (position.site->column == 0) return report({", from code given to eval\n"});
  report({", at "});
  report_location(*position.site);
  report({"\n"});
}

void report_repeats(const BacktraceLine& line) {
  if (line.period == 1) {
    report({"  ... that call is repeated "});
  } else {
    report({"  ... those ", Decimal(line.period), " calls are repeated "});
  }
  report({Decimal(line.repeats), line.repeats == 1 ? " more time\n" : " more times\n"});
}

void report_backtrace(std::span<const BacktraceLine> lines) {
  const bool says_nothing_new =
      lines.size() == 1 && lines[0].position.site->origin->name == nullptr;
  if (says_nothing_new) return;
  report({"backtrace, innermost call first:\n"});
  for (const BacktraceLine& line : lines) {
    if (line.omitted_before != 0) report({"  ... ", Decimal(line.omitted_before), " more calls\n"});
    report_position(line.position);
    if (line.repeats != 0) report_repeats(line);
  }
}

void write_report(Value condition) {
  const std::span<const BacktraceLine> lines = last_backtrace();
  const auto placed = std::find_if(lines.begin(), lines.end(), has_place);
  if (placed != lines.end()) {
    report_location(*placed->position.site);
    report({": "});
  }
  report({"error: "});
  print_condition(standard_error(), condition);
  report({"\n"});
  if (placed != lines.end()) report_source_line(*placed->position.site);
  if (!lines.empty()) report_backtrace(lines);
  standard_error().flush();
}

}  // namespace

[[gnu::weak]] const char* source_paths() { return ""; }

void report_uncaught(Value condition) {
  // If either of these fails, there is nowhere left to say so.
  static_cast<void>(flush_all_ports());
  static_cast<void>(run_in_runtime([=] {
    write_report(condition);
    return void_value;
  }));
}

}  // namespace scm2cpp

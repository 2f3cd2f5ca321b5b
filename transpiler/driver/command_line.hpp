// The command line, parsed and checked.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "expander/core/options.hpp"
#include "source/diagnostics.hpp"

namespace scm2cpp::driver {

using Words = std::vector<std::string>;

enum class Action : std::uint8_t { transpile, check, dump, run, repl, print_flags, help, version };

// What the command line says about compiling and linking.
struct BuildOptions {
  std::string compiler;  // Empty for the default.
  std::string optimisation_level = "2";
  bool debug = false;
  bool link_statically = false;
  bool verbose = false;
  Words compile_flags;
  Words library_folders;
  Words run_time_folders;  // Where the executable looks for shared libraries.
  Words libraries;
};

// A path that was not given is empty.
struct CommandLine {
  Action action = Action::transpile;
  std::string input;
  std::string output;
  std::string executable;
  std::string depfile;
  std::string header;
  std::string host_namespace;
  std::string expected;  // The file that --check compares with.
  std::string stage;     // The one that --dump prints.
  bool print_cxxflags = false;
  bool print_libs = false;
  bool verify = false;
  Words disabled_passes;
  source::WarningPolicy warnings = source::WarningPolicy::show;
  expander::Options expansion;
  BuildOptions build;
  Words own_arguments;     // Those that are for scm2cpp.
  Words script_arguments;  // Those that follow the input of --run.
};

// `arguments` leaves out the program's name. Throws UsageError.
[[nodiscard]] CommandLine parse_command_line(const Words& arguments);

[[nodiscard]] std::string help_text();

// Splits as a POSIX shell does, with its quotes and backslashes, but expands nothing. `origin`
// names where the text comes from, for the message if it is malformed.
[[nodiscard]] Words split_words(const std::string& text, const std::string& origin);

// As a POSIX shell would need it written.
[[nodiscard]] std::string shell_quoted(const std::string& word);
[[nodiscard]] std::string shell_quoted(const Words& words);

}  // namespace scm2cpp::driver

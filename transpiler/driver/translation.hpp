// One program on its way through the transpiler's stages.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "driver/command_line.hpp"

namespace scm2cpp::driver {

struct Translation {
  // The C++ files, or the one text that --dump asks for.
  std::vector<std::string> parts;
  std::string header;  // What --header asks for.
  // The libraries and included files that were read, and where others were looked for in vain.
  Words files_read;
  Words paths_missed;
  bool has_untracked_inputs = false;  // The same files may give another program.
  Words files_with_cpp;               // Those that have a foreign-declare.
};

// Throws UsageError, listing the choices, if --dump or --disable-pass names no suitable pass.
void check_pass_names(const CommandLine& line);

// Transpiles `text`, the content of the command line's input, into at most `max_parts` files.
// Prints the diagnostics, and throws ErrorsReported if there is an error among them.
[[nodiscard]] Translation translate(const CommandLine& line, std::string text,
                                    std::size_t max_parts);

}  // namespace scm2cpp::driver

// From a main file to the core tree of the whole program, its libraries included.
#pragma once

#include <string>
#include <vector>

#include "expander/core/options.hpp"
#include "source/span.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::source {
class Diagnostics;
class SourceMap;
}  // namespace scm2cpp::source

namespace scm2cpp::expander {

struct Expansion {
  // Meaningful only if no error was reported.
  tree::Program program;
  // The paths of the libraries and included files that were read from disk, and of what
  // transformers read or found, each once, in order.
  std::vector<std::string> files_read;
  // Where files were looked for in vain. A file that appears there changes the program.
  std::vector<std::string> paths_missed;
  // A transformer may have used something else, so the same files may give another program.
  bool has_untracked_inputs = false;
};

// Reads and expands `main`, a file of `sources`. Reports every fault of the input to `diagnostics`
// and throws for none of them. Call it from within run_on_large_stack().
[[nodiscard]] Expansion expand_program(source::FileId main, source::SourceMap& sources,
                                       source::Diagnostics& diagnostics, const Options& options);

}  // namespace scm2cpp::expander

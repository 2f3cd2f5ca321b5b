// What a user of the expander may choose.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace scm2cpp::expander {

class Evaluator;

// Bounds on what a program may ask of the expander. docs/diagnostics.md states the defaults.
struct Limits {
  // Of expressions within expressions, after expansion, and of patterns and templates.
  std::size_t nesting_depth = 50'000;
  // Of macro uses that come out of the expansion of other macro uses.
  std::size_t expansion_depth = 500'000;
  // The pieces of syntax that macros may examine and build, and expressions they may yield.
  std::size_t expansion_size = 12'000'000;
  // Added to expansion_size for each byte of the user's files, so that length alone is no error.
  std::size_t expansion_size_per_byte = 20;
  // Of files that include files, and of libraries that import libraries.
  std::size_t include_depth = 200;
};

struct Options {
  std::vector<std::string> prepended_folders;  // Searched for libraries before the main file's.
  std::vector<std::string> appended_folders;   // Searched after it.
  std::vector<std::string> features;           // For cond-expand, beside the built-in ones.
  bool allow_unbound = false;                  // An unbound variable is only a warning.
  // If false, only the built-in libraries can be imported, and no file can be included.
  bool reads_files = true;
  // If false, an unbound name gets no hint. The search for one loads every built-in library.
  bool gives_hints = true;
  Limits limits;
  Evaluator* evaluator = nullptr;  // Runs procedural macros, which are errors without one.
};

}  // namespace scm2cpp::expander

// Reads a source file into syntax objects.
#pragma once

#include <cstddef>
#include <vector>

#include "reader/syntax.hpp"
#include "source/diagnostics.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::reader {

inline constexpr std::size_t max_nesting = 100'000;

struct Options {
  bool fold_case = false;  // As if the file began with #!fold-case, for include-ci.
  std::size_t nesting_limit = max_nesting;
};

struct ReadResult {
  std::vector<const Syntax*> forms;
  // False if there was an error. The forms are then a guess at best, and not worth expanding.
  bool ok = true;
  bool folds_case = false;  // As the last directive left it, for any text that continues this.
};

// Reports as many independent errors as it can find.
[[nodiscard]] ReadResult read_file(source::FileId file, const source::SourceMap& sources,
                                   SyntaxArena& arena, source::Diagnostics& diagnostics,
                                   const Options& options = {});

}  // namespace scm2cpp::reader

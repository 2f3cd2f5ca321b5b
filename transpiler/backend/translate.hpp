// From the core tree to C++: CPS conversion, the passes and emission, as the driver sees them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "passes/pipeline.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::backend {

struct Options {
  passes::PipelineOptions pipeline = {};
  bool line_directives = false;  // Emit #line.
  // A large program may be emitted as up to this many files, to be compiled apart and linked.
  std::size_t max_parts = 1;
  // If set, the unit is for a C++ host and has no `main`. Empty for the global namespace.
  std::optional<std::string> host_namespace = {};
};

// The text of each C++ file. Throws std::logic_error if the verifier finds a fault.
[[nodiscard]] std::vector<std::string> translate(const tree::Program& program,
                                                 const source::SourceMap& sources,
                                                 const Options& options);

// Declares the program's exported procedures.
[[nodiscard]] std::string host_header(const tree::Program& program,
                                      const source::SourceMap& sources, const Options& options);

}  // namespace scm2cpp::backend

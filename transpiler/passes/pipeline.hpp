// Runs CPS conversion and the passes, in order.
#pragma once

#include <string_view>
#include <vector>

#include "cps/ir.hpp"
#include "source/source_map.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::passes {

struct PipelineOptions {
  bool optimise = true;
  bool verify = false;
  // Stop where this stage runs for the last time, or where it would if the optimiser were on.
  std::string_view last_stage = {};
};

// Each name once, in the order of its last run.
[[nodiscard]] std::vector<std::string_view> stage_names();

// Throws std::logic_error if the verifier finds a fault.
[[nodiscard]] cps::Program run_pipeline(const tree::Program& tree, const source::SourceMap& sources,
                                        const PipelineOptions& options);

}  // namespace scm2cpp::passes

// Runs CPS conversion and the passes, in order.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cps/ir.hpp"
#include "cps/verifier.hpp"
#include "source/source_map.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::passes {

// A program comes out right without an optional pass, though slower or larger.
enum class Need : std::uint8_t { optional, required };

struct Pass {
  std::string_view name;
  void (*run)(cps::Program&);
  Need need = Need::optional;
  cps::Invariants ensures = cps::Invariants::nested;
};

// Each once, in the order of its last run.
[[nodiscard]] std::vector<const Pass*> all_passes();

// Runs one pass and restores the normal form. If asked to verify, throws std::logic_error at a
// fault.
void run_pass(const Pass& pass, cps::Program& program, bool verify);

struct PipelineOptions {
  bool optimise = true;
  bool verify = false;
  std::vector<std::string> disabled_passes = {};  // The names of optional ones.
};

[[nodiscard]] cps::Program run_pipeline(const tree::Program& tree, const source::SourceMap& sources,
                                        const PipelineOptions& options);

// The IR as run_pipeline() has it just after the last run of a pass. For a pass that the options
// leave out, that is the IR where it would have run.
[[nodiscard]] std::string dump_after(std::string_view pass, const tree::Program& tree,
                                     const source::SourceMap& sources,
                                     const PipelineOptions& options);

}  // namespace scm2cpp::passes

#include "passes/pipeline.hpp"

#include <algorithm>
#include <stdexcept>

#include "cps/convert.hpp"
#include "cps/normalise.hpp"
#include "cps/verifier.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

using cps::Level;

enum class When : std::uint8_t { always, optimising };

struct Stage {
  std::string_view name;
  void (*run)(cps::Program&);
  When when = When::optimising;
  Level level = Level::nested;
};

const Stage first_stages[] = {
    {"cps", [](cps::Program&) {}, When::always},
    {"fold", fold},
    {"resolve-calls", resolve_calls, When::always},
    {"open-code", open_code, When::always},
    {"shake", shake, When::always},
    {"contify", contify, When::always},
    {"tidy", tidy, When::always},
};

// Each round can see through one more layer of higher-order procedures.
constexpr int rounds = 4;
const Stage round_stages[] = {
    {"inline", inline_calls},
    {"tidy", tidy},
    {"globalise", globalise},
    {"hoist", hoist},
    {"split-values", split_values},
    {"fold", fold},
    {"resolve-calls", resolve_calls},
    {"open-code", open_code},
    {"static-arguments", static_arguments},
    {"shake", shake},
    {"contify", contify},
    {"promote-cells", promote_cells},
    {"tidy", tidy},
    {"share", share},
    {"specialise", specialise},
};

const Stage last_stages[] = {
    {"tidy", tidy},
    {"shake", shake},
    {"base-cases", inline_base_cases},
    {"tidy", tidy},
    {"share", share},
    {"specialise", specialise},
    {"shake", shake},
    {"tidy", tidy},
    {"guess-flonums", guess_flonums},
    {"hoist", hoist, When::always},
    {"closures", convert_closures, When::always, Level::closed},
    {"represent", represent, When::always, Level::represented},
    {"polls", place_polls, When::always, Level::represented},
};

std::vector<Stage> all_stages() {
  std::vector<Stage> stages(std::begin(first_stages), std::end(first_stages));
  for (int round = 0; round < rounds; ++round) {
    stages.insert(stages.end(), std::begin(round_stages), std::end(round_stages));
  }
  stages.insert(stages.end(), std::begin(last_stages), std::end(last_stages));
  return stages;
}

void run_stage(const Stage& stage, cps::Program& program, bool verify) {
  stage.run(program);
  cps::normalise(program);
  if (!verify) return;
  if (const auto fault = cps::find_fault(program, stage.level)) {
    throw std::logic_error("after the pass '" + std::string(stage.name) + "', " + *fault);
  }
}

}  // namespace

std::vector<std::string_view> stage_names() {
  std::vector<std::string_view> names;
  for (const Stage& stage : all_stages()) {
    std::erase(names, stage.name);
    names.push_back(stage.name);
  }
  return names;
}

cps::Program run_pipeline(const tree::Program& tree, const source::SourceMap& sources,
                          const PipelineOptions& options) {
  std::vector<Stage> stages = all_stages();
  while (!options.last_stage.empty() && !stages.empty() &&
         stages.back().name != options.last_stage) {
    stages.pop_back();
  }
  cps::Program program = cps::convert(tree, sources);
  for (const Stage& stage : stages) {
    if (options.optimise || stage.when == When::always) run_stage(stage, program, options.verify);
  }
  return program;
}

}  // namespace scm2cpp::passes

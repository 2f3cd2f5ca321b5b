#include "passes/pipeline.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

#include "cps/analysis/size.hpp"
#include "cps/convert/convert.hpp"
#include "cps/normalise.hpp"
#include "cps/verifier.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

using cps::Invariants;

enum class When : std::uint8_t { always, optimising };

struct Stage {
  std::string_view name;
  void (*run)(cps::Program&);
  When when = When::optimising;
  Invariants level = Invariants::nested;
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

// Each round can see through one more layer of higher-order procedures. They stop when one leaves
// the program's size as it was.
constexpr int max_rounds = 5;
const Stage round_stages[] = {
    {"inline", inline_calls},
    {"tidy", tidy},
    {"globalise", globalise},
    {"hoist", hoist},
    {"split-values", split_values},
    {"fold", fold},
    {"remove-escapes", remove_escapes},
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
    {"open-memberships", open_memberships},
    {"base-cases", inline_base_cases},
    {"tidy", tidy},
    {"share", share},
    {"specialise", specialise},
    {"shake", shake},
    {"tidy", tidy},
    {"guess-flonums", guess_flonums},
    {"cut-functions", cut_functions, When::always},
    {"open-captures", open_captures},
    {"hoist", hoist, When::always},
    {"closures", convert_closures, When::always, Invariants::closed},
    {"represent", represent, When::always, Invariants::represented},
    {"polls", place_polls, When::always, Invariants::represented},
};

using Stages = std::span<const Stage>;

class Runner {
 public:
  Runner(cps::Program& program, const PipelineOptions& options)
      : program_(program), options_(options) {}

  void run() {
    if (!run(first_stages, !is_among(round_stages) && !is_among(last_stages))) return;
    for (int round = 0; options_.optimise && round < max_rounds; ++round) {
      const auto before = measure();
      run(round_stages, false);
      if (measure() == before) break;
    }
    if (is_among(round_stages) && !is_among(last_stages)) {
      run(round_stages, true);
    } else {
      run(last_stages, true);
    }
  }

 private:
  [[nodiscard]] Stages::iterator end_of_last_stage(Stages stages) const {
    const auto is_last = [&](const Stage& stage) { return stage.name == options_.last_stage; };
    return std::find_if(stages.rbegin(), stages.rend(), is_last).base();
  }
  [[nodiscard]] bool is_among(Stages stages) const {
    return end_of_last_stage(stages) != stages.begin();
  }

  [[nodiscard]] std::pair<std::size_t, std::size_t> measure() const {
    std::size_t size = 0;
    for (const FunctionId id : program_.live) size += own_size(program_[id]);
    return {program_.live.size(), size};
  }

  // False if it stopped at the last stage.
  bool run(Stages stages, bool may_stop) {
    const bool stops = may_stop && is_among(stages);
    for (const Stage& stage : stops ? Stages(stages.begin(), end_of_last_stage(stages)) : stages) {
      if (options_.optimise || stage.when == When::always) run(stage);
    }
    return !stops;
  }

  void run(const Stage& stage) {
    stage.run(program_);
    cps::normalise(program_);
    if (!options_.verify) return;
    if (const auto fault = cps::find_fault(program_, stage.level)) {
      throw std::logic_error("after the pass '" + std::string(stage.name) + "', " + *fault);
    }
  }

  cps::Program& program_;
  const PipelineOptions& options_;
};

}  // namespace

std::vector<std::string_view> stage_names() {
  std::vector<std::string_view> names;
  for (const Stages stages : {Stages(first_stages), Stages(round_stages), Stages(last_stages)}) {
    for (const Stage& stage : stages) {
      std::erase(names, stage.name);
      names.push_back(stage.name);
    }
  }
  return names;
}

cps::Program run_pipeline(const tree::Program& tree, const source::SourceMap& sources,
                          const PipelineOptions& options) {
  cps::Program program = cps::convert(tree, sources);
  Runner(program, options).run();
  return program;
}

}  // namespace scm2cpp::passes

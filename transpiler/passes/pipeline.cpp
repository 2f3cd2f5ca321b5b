#include "passes/pipeline.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

#include "cps/analysis/size.hpp"
#include "cps/convert/convert.hpp"
#include "cps/normalise.hpp"
#include "cps/printer.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

// Conversion leaves only the normal form to be made, which follows every pass.
constexpr Pass normalisation{"cps", [](Program&) {}, Need::required};

enum class When : std::uint8_t { always, optimising };

struct Step {
  Pass pass;
  When when = When::optimising;
};

// These run at several points.
constexpr Pass folding{"fold", fold};
constexpr Pass call_resolution{"resolve-calls", resolve_calls};
constexpr Pass open_coding{"open-code", open_code};
constexpr Pass shaking{"shake", shake};
constexpr Pass contification{"contify", contify};
constexpr Pass tidying{"tidy", tidy};
constexpr Pass hoisting{"hoist", hoist};
constexpr Pass sharing{"share", share};
constexpr Pass specialisation{"specialise", specialise};

constexpr Step first_steps[] = {
    {normalisation, When::always},   {folding},
    {call_resolution, When::always}, {open_coding, When::always},
    {shaking, When::always},         {contification, When::always},
    {tidying, When::always},
};

// Each round can see through one more layer of higher-order procedures. They stop when one leaves
// the program's size as it was.
constexpr int max_rounds = 5;
constexpr Step round_steps[] = {
    {{"inline", inline_calls}},
    {tidying},
    {{"globalise", globalise}},
    {hoisting},
    {{"split-values", split_values}},
    {folding},
    {{"remove-escapes", remove_escapes}},
    {call_resolution},
    {open_coding},
    {{"static-arguments", static_arguments}},
    {shaking},
    {contification},
    {{"promote-cells", promote_cells}},
    {tidying},
    {sharing},
    {specialisation},
};

constexpr Step last_steps[] = {
    {tidying},
    {shaking},
    {{"open-memberships", open_memberships}},
    {{"base-cases", inline_base_cases}},
    {tidying},
    {sharing},
    {specialisation},
    {shaking},
    {tidying},
    {{"guess-flonums", guess_flonums}},
    {{"cut-functions", cut_functions}, When::always},
    {{"open-captures", open_captures}},
    {hoisting, When::always},
    {{"closures", convert_closures, Need::required, Invariants::closed}, When::always},
    {{"represent", represent, Need::required, Invariants::represented}, When::always},
    {{"polls", place_polls, Need::required, Invariants::represented}, When::always},
};

using Steps = std::span<const Step>;

// Up to and including the last run of a pass; none if it is not among them.
Steps steps_through(Steps steps, std::string_view pass) {
  const auto runs_it = [&](const Step& step) { return step.pass.name == pass; };
  return {steps.begin(), std::find_if(steps.rbegin(), steps.rend(), runs_it).base()};
}

class Runner {
 public:
  Runner(Program& program, const PipelineOptions& options) : program_(program), options_(options) {}

  void run_all() {
    run(first_steps);
    run_rounds();
    run(last_steps);
  }

  // Goes no further than it must, so that a fault in a later pass does not prevent the dump.
  std::string dump_after(std::string_view pass) {
    const Steps last = steps_through(last_steps, pass);
    if (last.empty() && steps_through(round_steps, pass).empty()) {
      run(steps_through(first_steps, pass));
      return to_text(program_);
    }
    run(first_steps);
    // Which round is the last is known only after it, so each one's text is kept in turn.
    if (last.empty()) watched_ = pass;
    run_rounds();
    run(last);
    return last.empty() ? watched_text_ : to_text(program_);
  }

 private:
  void run_rounds() {
    for (int round = 0; round < max_rounds; ++round) {
      const auto before = measure();
      run(round_steps);
      if (measure() == before) break;
    }
  }

  [[nodiscard]] std::pair<std::size_t, std::size_t> measure() const {
    std::size_t size = 0;
    for (const FunctionId id : program_.live) size += own_size(program_[id]);
    return {program_.live.size(), size};
  }

  [[nodiscard]] bool is_wanted(const Step& step) const {
    if (!options_.optimise && step.when == When::optimising) return false;
    const std::vector<std::string>& disabled = options_.disabled_passes;
    return std::find(disabled.begin(), disabled.end(), step.pass.name) == disabled.end();
  }

  void run(Steps steps) {
    for (const Step& step : steps) {
      if (is_wanted(step)) run_pass(step.pass, program_, options_.verify);
      if (step.pass.name == watched_) watched_text_ = to_text(program_);
    }
  }

  Program& program_;
  const PipelineOptions& options_;
  std::string_view watched_;
  std::string watched_text_;
};

}  // namespace

std::vector<const Pass*> all_passes() {
  std::vector<const Pass*> passes;
  for (const Steps steps : {Steps(first_steps), Steps(round_steps), Steps(last_steps)}) {
    for (const Step& step : steps) {
      std::erase_if(passes, [&](const Pass* pass) { return pass->name == step.pass.name; });
      passes.push_back(&step.pass);
    }
  }
  return passes;
}

void run_pass(const Pass& pass, Program& program, bool verify) {
  pass.run(program);
  normalise(program);
  if (!verify) return;
  if (const auto fault = find_fault(program, pass.ensures)) {
    throw std::logic_error("after the pass '" + std::string(pass.name) + "', " + *fault);
  }
}

Program run_pipeline(const tree::Program& tree, const source::SourceMap& sources,
                     const PipelineOptions& options) {
  Program program = convert(tree, sources);
  Runner(program, options).run_all();
  return program;
}

std::string dump_after(std::string_view pass, const tree::Program& tree,
                       const source::SourceMap& sources, const PipelineOptions& options) {
  Program program = convert(tree, sources);
  return Runner(program, options).dump_after(pass);
}

}  // namespace scm2cpp::passes

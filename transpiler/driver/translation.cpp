#include "driver/translation.hpp"

#include <algorithm>
#include <utility>

#include "backend/source_paths.hpp"
#include "backend/translate.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/huge_pages.hpp"
#include "expander/expand.hpp"
#include "hosted/transpile_time.hpp"
#include "platform/large_stack.hpp"
#include "source/diagnostics.hpp"
#include "source/source_map.hpp"
#include "tree/printer.hpp"

namespace scm2cpp::driver {
namespace {

constexpr std::string_view expansion_stage = "expand";

source::FileId add_main_file(source::SourceMap& sources, const std::string& path,
                             std::string text) {
  if (path == "-") return sources.add("<stdin>", "<stdin>", std::move(text));
  return sources.add(path, path.substr(path.rfind('/') + 1), std::move(text));
}

expander::Expansion expand(source::FileId main, source::SourceMap& sources,
                           source::Diagnostics& diagnostics, expander::Options options) {
  const auto evaluator = hosted::make_transpile_time_evaluator(sources);
  options.evaluator = evaluator.get();
  return expander::expand_program(main, sources, diagnostics, options);
}

void report(source::Diagnostics& diagnostics, const source::SourceMap& sources) {
  print_error(diagnostics.render(sources, source::colour_for_standard_error()));
  if (diagnostics.has_errors()) throw ErrorsReported{};
  diagnostics.clear();
}

backend::Options backend_options(const CommandLine& line, std::size_t max_parts) {
  backend::Options options;
  options.pipeline.optimise = line.build.optimisation_level != "0";
  options.pipeline.verify = line.verify;
  options.pipeline.disabled_passes = line.disabled_passes;
  options.line_directives = line.build.debug;
  options.max_parts = max_parts;
  if (!line.header.empty() || !line.host_namespace.empty())
    options.host_namespace = line.host_namespace;
  return options;
}

std::vector<std::string> generate(const CommandLine& line, const tree::Program& program,
                                  const source::SourceMap& sources,
                                  const backend::Options& options) {
  if (line.action != Action::dump) return backend::translate(program, sources, options);
  if (line.stage == expansion_stage) return {tree::to_text(program)};
  return {passes::dump_after(line.stage, program, sources, options.pipeline)};
}

void check_stage_name(const std::string& stage) {
  if (stage == expansion_stage) return;
  std::string known(expansion_stage);
  for (const passes::Pass* pass : passes::all_passes()) {
    if (pass->name == stage) return;
    known.append(", ").append(pass->name);
  }
  throw UsageError("unknown stage '" + stage + "'; the stages are " + known);
}

void check_optional_pass(const std::string& name) {
  std::string fault = "unknown pass '" + name + "'";
  std::string optional;
  for (const passes::Pass* pass : passes::all_passes()) {
    if (pass->need == passes::Need::optional) {
      if (pass->name == name) return;
      optional.append(optional.empty() ? "" : ", ").append(pass->name);
    } else if (pass->name == name) {
      fault = "no program can do without the pass '" + name + "'";
    }
  }
  throw UsageError(fault + "; the optional passes are " + optional);
}

}  // namespace

void check_pass_names(const CommandLine& line) {
  if (line.action == Action::dump) check_stage_name(line.stage);
  for (const std::string& name : line.disabled_passes) check_optional_pass(name);
}

Translation translate(const CommandLine& line, std::string text, std::size_t max_parts) {
  prefer_huge_pages(text.size());
  Translation translation;
  run_on_large_stack([&] {
    source::SourceMap sources;
    source::Diagnostics diagnostics(line.warnings);
    const source::FileId main = add_main_file(sources, line.input, std::move(text));
    expander::Expansion expansion = expand(main, sources, diagnostics, line.expansion);
    report(diagnostics, sources);
    const backend::Options options = backend_options(line, max_parts);
    translation.parts = generate(line, expansion.program, sources, options);
    if (!line.header.empty())
      translation.header = backend::host_header(expansion.program, sources, options);
    for (const tree::CppText& declaration : expansion.program.arena.foreign.declarations) {
      const std::string& path = sources.file(declaration.span.file).path;
      if (std::ranges::count(translation.files_with_cpp, path) == 0)
        translation.files_with_cpp.push_back(path);
    }
    translation.files_read = std::move(expansion.files_read);
    translation.paths_missed = std::move(expansion.paths_missed);
    translation.has_untracked_inputs = expansion.has_untracked_inputs;
    // C++ that the user will see must be the same in any directory.
    if (line.action == Action::run || (!line.executable.empty() && line.output.empty())) {
      translation.parts.front() += backend::source_paths(sources, main);
    }
  });
  return translation;
}

}  // namespace scm2cpp::driver

#include "driver/actions.hpp"

#include <algorithm>
#include <list>

#include "driver/cache.hpp"
#include "driver/depfile.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/installation.hpp"
#include "driver/processes.hpp"
#include "driver/script.hpp"
#include "driver/toolchain.hpp"
#include "driver/translation.hpp"
#include "hosted/repl/repl.hpp"
#include "platform/this_process.hpp"

namespace scm2cpp::driver {
namespace {

Words given(Words paths) {
  std::erase(paths, "");
  return paths;
}

Words outputs_of(const CommandLine& line) {
  return given({line.output, line.executable, line.header, line.depfile});
}

void refuse_to_overwrite(const Words& inputs, const CommandLine& line) {
  for (const std::string& output : outputs_of(line)) {
    for (const std::string& input : inputs) {
      if (same_file(output, input == "-" ? "/dev/stdin" : input)) {
        throw UsageError("the output '" + output + "' is also an input");
      }
    }
  }
}

void require_distinct_outputs(const CommandLine& line) {
  const Words outputs = outputs_of(line);
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const auto is_same = [&](const std::string& other) { return same_file(*output, other); };
    if (std::any_of(outputs.begin(), output, is_same)) {
      throw UsageError("two outputs would both be written to '" + *output + "'");
    }
  }
}

// Every output is complete before any is put in place.
void write_outputs(const CommandLine& line) {
  require_distinct_outputs(line);
  refuse_to_overwrite({line.input}, line);
  const bool wants_text = !line.output.empty() || line.executable.empty();
  const Translation translation =
      translate(line, read_file(line.input), wants_text ? 1 : processor_count());
  Words inputs = translation.files_read;

  std::list<PendingFile> outputs;
  if (!line.executable.empty()) {
    const TemporaryFolder folder;
    const BuiltProgram built = Toolchain(line.build, line.input).build(translation, folder);
    inputs.insert(inputs.end(), built.native_inputs.begin(), built.native_inputs.end());
    outputs.emplace_back(line.executable, read_file(built.executable), FileKind::executable);
  }
  refuse_to_overwrite(inputs, line);
  if (wants_text) {
    outputs.emplace_back(line.output.empty() ? "-" : line.output, translation.parts.front());
  }
  if (!line.header.empty()) outputs.emplace_back(line.header, translation.header);
  if (!line.depfile.empty()) {
    const Words targets = given({line.output == "-" ? "" : line.output, line.executable});
    outputs.emplace_back(line.depfile, format_depfile(line.depfile, targets,
                                                      line.input == "-" ? "" : line.input, inputs));
  }
  for (PendingFile& output : outputs) output.commit();
}

// Empty on a system that has no `diff`.
std::string unified_diff(const CommandLine& line, const std::string& expected,
                         const std::string& actual) {
  if (!find_program("diff")) return "";
  const TemporaryFolder folder;
  PendingFile(folder.file("expected"), expected).commit();
  PendingFile(folder.file("actual"), actual).commit();
  const Job diff{{"diff", "-a", "-u", "--label", line.expected, "--label",
                  "generated from " + line.input, folder.file("expected"), folder.file("actual")},
                 folder.file("diff")};
  constexpr int files_differ = 1;
  return run_jobs({diff}).front().exit_status == files_differ ? read_file(diff.log) : "";
}

void check_against_file(const CommandLine& line) {
  const std::string actual = translate(line, read_file(line.input), 1).parts.front();
  const std::string expected = read_file(line.expected);
  if (actual == expected) return;
  print(unified_diff(line, expected, actual));
  throw Failure("the C++ generated from '" + line.input + "' differs from '" + line.expected + "'");
}

// A shell splits $(scm2cpp --cxxflags) at every space, however it is quoted. So an awkward folder
// is reached through a link.
std::string safe_for_substitution(const std::string& folder) {
  if (shell_quoted(folder) == folder) return folder;
  const std::optional<Cache> cache = Cache::open();
  return cache ? cache->plain_alias(folder).value_or(folder) : folder;
}

void print_flags(const CommandLine& line) {
  Installation installation = Installation::locate();
  installation.include_folder = safe_for_substitution(installation.include_folder);
  installation.library_folder = safe_for_substitution(installation.library_folder);
  for (std::string& folder : installation.dependency_folders)
    folder = safe_for_substitution(folder);
  Words flags = line.print_cxxflags ? installation.compile_flags() : Words();
  if (line.print_libs) {
    const Words link_flags = installation.link_flags(line.build.link_statically);
    flags.insert(flags.end(), link_flags.begin(), link_flags.end());
  }
  print(shell_quoted(flags) + "\n");
}

}  // namespace

int perform(const CommandLine& line) {
  check_pass_names(line);
  switch (line.action) {
    case Action::transpile: write_outputs(line); break;
    case Action::check: check_against_file(line); break;
    case Action::dump: write_outputs(line); break;
    case Action::run: run_script(line);
    case Action::repl: return hosted::run_repl(line.expansion, line.warnings);
    case Action::print_flags: print_flags(line); break;
    case Action::help: print(help_text()); break;
    case Action::version: print(std::string("scm2cpp ") + version() + "\n"); break;
  }
  return static_cast<int>(ExitStatus::success);
}

}  // namespace scm2cpp::driver

// Runs each pass alone on the small programs in cases/PASS.txt, and compares the IR before and
// after it with what that file says. A case is:
//
//   === What it shows
//   prepared by: the passes that run first
//   A Scheme script
//   --- before
//   The IR
//   --- after
//   The IR
//
// One that the pass must leave alone has `--- unchanged` and the IR once. The top level is shown
// only if the pass changes it. With UPDATE_CASES=1 in the environment, the IR is written anew.
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "cps/convert/convert.hpp"
#include "cps/printer.hpp"
#include "cps/snippet.hpp"
#include "passes/passes.hpp"
#include "passes/pipeline.hpp"

namespace scm2cpp::passes {
namespace {

struct PassCase {
  std::string title;
  std::string preparation;
  std::string script;
  std::string expected;
};

std::vector<PassCase> read_cases(const std::string& path) {
  std::vector<PassCase> cases;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("=== ")) {
      cases.push_back({line, "", "", ""});
      std::getline(file, cases.back().preparation);
      continue;
    }
    REQUIRE(!cases.empty());
    PassCase& current = cases.back();
    const bool is_expected = !current.expected.empty() || line.starts_with("--- ");
    (is_expected ? current.expected : current.script) += line + "\n";
  }
  return cases;
}

// No program that is short enough to read reaches the real limit of cut-functions.
Pass pass_named(std::string_view name) {
  if (name == "cut-functions") {
    return {name, [](Program& program) { cut_functions_to({6, 4, 2}, program); }};
  }
  for (const Pass* pass : all_passes()) {
    if (pass->name == name) return *pass;
  }
  throw std::invalid_argument("there is no pass " + std::string(name));
}

std::string outcome_of(const PassCase& each, std::string_view pass) {
  const testing::Snippet snippet(each.script);
  Program program = convert(snippet.expansion.program, snippet.sources);
  run_pass(pass_named("cps"), program, true);
  std::istringstream names(each.preparation.substr(each.preparation.find(':') + 1));
  for (std::string name; names >> name;) run_pass(pass_named(name), program, true);

  std::string before = to_text(program);
  run_pass(pass_named(pass), program, true);
  std::string after = to_text(program);
  const std::size_t top_level_end = before.find("\n\n");
  if (top_level_end != std::string::npos &&
      after.starts_with(before.substr(0, top_level_end + 2))) {
    before.erase(0, top_level_end + 2);
    after.erase(0, top_level_end + 2);
  }
  if (before == after) return "--- unchanged\n" + before + "\n";
  return "--- before\n" + before + "--- after\n" + after + "\n";
}

TEST_CASE("each pass does what its cases say") {
  const bool updates = std::getenv("UPDATE_CASES") != nullptr;
  for (const Pass* pass : all_passes()) {
    if (pass->name == "cps") continue;  // Conversion has tests of its own.
    const std::string path =
        SCM2CPP_TESTS_FOLDER "/unit/passes/cases/" + std::string(pass->name) + ".txt";
    CAPTURE(path);
    bool changes_something = false;
    std::string text;
    for (const PassCase& each : read_cases(path)) {
      const std::string outcome = outcome_of(each, pass->name);
      changes_something |= outcome.starts_with("--- before");
      text += each.title + "\n" + each.preparation + "\n" + each.script + outcome;
      CHECK_MESSAGE((updates || outcome == each.expected), each.title, "\nexpected\n",
                    each.expected, "but got\n", outcome);
    }
    CHECK_MESSAGE(changes_something, "every pass needs a case that it changes");
    if (updates) std::ofstream(path) << text;
  }
}

}  // namespace
}  // namespace scm2cpp::passes

#include "hosted/transpile_time.hpp"

#include <doctest/doctest.h>

#include "expander/expand.hpp"
#include "platform/large_stack.hpp"
#include "source/diagnostics.hpp"

namespace scm2cpp::hosted {
namespace {

// The first line of what is said about a use of a macro that has this body.
std::string verdict_on(const std::string& body) {
  source::SourceMap sources;
  source::Diagnostics diagnostics;
  const auto evaluator = make_transpile_time_evaluator(sources, std::chrono::milliseconds(300));
  expander::Options options;
  options.evaluator = evaluator.get();
  const source::FileId file =
      sources.add("a.scm", "a.scm",
                  "(import (scm2cpp macros) (scheme r5rs) (scheme process-context))\n"
                  "(define-macro (m) " +
                      body + ")\n(m)");
  run_on_large_stack(
      [&] { static_cast<void>(expander::expand_program(file, sources, diagnostics, options)); });
  const std::string text = diagnostics.render(sources);
  return text.substr(0, text.find('\n'));
}

void check_fails_at_use(const std::string& body, const std::string& reason) {
  const std::string verdict = verdict_on(body);
  CAPTURE(verdict);
  CHECK(verdict.starts_with("a.scm:3:1: error: "));
  CHECK(verdict.find(reason) != std::string::npos);
}

}  // namespace

TEST_CASE("a transformer that does not end is stopped") {
  check_fails_at_use("(let loop () (loop))", "did not finish in the 0.3 seconds");
  check_fails_at_use("(let ((spin (lambda () (do () (#f))))) (dynamic-wind list spin spin))",
                     "did not finish");
}

TEST_CASE("a transformer cannot end or block the transpiler") {
  check_fails_at_use("(exit 0)", "it called `exit`");
  check_fails_at_use("(car 5)", "car: expected a pair: 5");
  check_fails_at_use("(make-vector 1000000000)", "out of memory");
  CHECK(verdict_on("(if (eof-object? (read)) 1 (exit))").empty());
}

}  // namespace scm2cpp::hosted

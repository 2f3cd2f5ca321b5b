// One form at a time, as `eval` and the REPL give them.
#include "expander/session.hpp"

#include "expander/expanding.hpp"
#include "reader/reader.hpp"

namespace scm2cpp::expander {
namespace {

class Prompt {
 public:
  explicit Prompt(CompiledProgram compiled = {})
      : session_(sources_, diagnostics_, options(), std::move(compiled)) {}

  Session::Code expand(const std::string& text) {
    diagnostics_.clear();
    Session::Code code;
    run_on_large_stack([&] {
      reader::SyntaxArena arena;
      const auto read =
          reader::read_file(sources_.add("", "", text), sources_, arena, diagnostics_);
      code = session_.expand(*read.forms.at(0), session_.interaction_environment());
    });
    return code;
  }
  std::string tree(const std::string& text) {
    const Session::Code code = expand(text);
    return tree::to_text(tree::Program{{}, code.forms});
  }
  [[nodiscard]] bool has_errors() const { return diagnostics_.has_errors(); }

 private:
  static Options options() {
    Options chosen;
    chosen.appended_folders = {"."};
    return chosen;
  }

  source::SourceMap sources_;
  source::Diagnostics diagnostics_;
  Session session_;
};

}  // namespace

TEST_CASE("a session hands out each library definition once") {
  Prompt prompt;
  CHECK(prompt.tree("(xcons 1 2)").starts_with("(define xcons"));
  CHECK(prompt.tree("(xcons 1 2)") == "(xcons 1 2)\n");
}

TEST_CASE("a session keeps macros, and frees the forms that leave nothing behind") {
  Prompt prompt;
  CHECK(prompt.expand("(define-syntax m (syntax-rules () ((_ a) (let ((t a)) t))))").is_retained);
  CHECK(prompt.tree("(m 1)") == "(let ((t 1)) t)\n");
  CHECK_FALSE(prompt.expand("(m 2)").is_retained);
}

TEST_CASE("a variable may be used at the prompt before it is defined") {
  Prompt prompt;
  const Session::Code use = prompt.expand("later");
  CHECK_FALSE(prompt.has_errors());
  const Session::Code definition = prompt.expand("(define later 1)");
  CHECK(std::get<tree::Reference>(use.forms.back()->form).variable ==
        std::get<tree::Define>(definition.forms.back()->form).variable);
}

TEST_CASE("a built-in's name is a variable that falls back on the built-in") {
  Prompt prompt;
  const Session::Code use = prompt.expand("car");
  const auto& reference = std::get<tree::Reference>(use.forms.back()->form);
  CHECK(std::get<tree::PrimitiveReference>(reference.fallback->form).primitive->id ==
        PrimitiveId::car);
  const Session::Code definition = prompt.expand("(define car 1)");
  CHECK(std::get<tree::Define>(definition.forms.back()->form).variable == reference.variable);
}

TEST_CASE("a faulty library can be mended and imported again") {
  const ScratchFolder folder;
  Prompt prompt;
  folder.write("l.sld",
               "(define-library (l) (import (scheme base)) (export a) (begin (define a b)))");
  CHECK(prompt.tree("(import (l))") == "#<void>\n");
  CHECK(prompt.has_errors());
  folder.write("l.sld",
               "(define-library (l) (import (scheme base)) (export a) (begin (define a 1)))");
  CHECK(prompt.tree("(import (l))") == "(define a 1)\n#<void>\n");
}

}  // namespace scm2cpp::expander

// The reader, the expander and the code generator, kept alive for `eval`, `load` and the REPL.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "expander/session.hpp"
#include "hosted/transformers.hpp"
#include "reader/reader.hpp"

namespace scm2cpp::hosted {

using Environment = expander::Session::Environment;

// What a compiled program hands over as it starts.
struct CompiledParts {
  std::vector<expander::CarriedSource> sources;
  CompiledGlobals globals;
  std::size_t forms_begun = 0;  // By an open script.
};

// Expanding can run transformers, and so can collect: a caller in Scheme is a control primitive.
// A transformer may itself call `eval`, so the calls that expand can nest.
// Faults go to diagnostics(). Only take_thunk() raises, and the rest may throw std::bad_alloc.
class FrontEnd {
 public:
  // The running Runtime's. Unless start() made it, it is made when it is first needed.
  [[nodiscard]] static FrontEnd& instance();
  static FrontEnd& start(expander::Options options, source::WarningPolicy warnings);

  [[nodiscard]] source::SourceMap& sources() { return sources_; }
  // Those of the latest call that read or expanded anything.
  [[nodiscard]] const source::Diagnostics& diagnostics() const { return finished_; }

  // How many forms are being expanded, each waiting for a transformer.
  [[nodiscard]] std::size_t depth() const { return depth_; }

  [[nodiscard]] reader::ReadResult read(source::FileId file, const reader::Options& options = {});

  [[nodiscard]] Environment interaction_environment();
  [[nodiscard]] std::optional<Environment> make_environment(Value import_sets);
  [[nodiscard]] std::vector<std::string> names(Environment environment);

  // Expands a form and generates its code. There is code even after an error, for whatever came
  // before it in the form, and the caller must run it.
  void compile(Value form, Environment environment);
  void compile(const reader::Syntax& form, Environment environment);
  // For an open script that is about to begin a form. True if that gave code, which must be run.
  [[nodiscard]] bool enter_script_form(std::size_t index);
  // The code that was last compiled, as a procedure. See instantiate() for when it may be called.
  [[nodiscard]] Value take_thunk();

 private:
  FrontEnd(expander::Options options, source::WarningPolicy warnings);

  void with_expander(const std::function<void()>& work);
  void generate(expander::Session::Code code, std::size_t embedded_before);

  source::SourceMap sources_;
  source::WarningPolicy warnings_;
  source::Diagnostics in_progress_;
  source::Diagnostics finished_;
  reader::SyntaxArena syntax_;
  Globals globals_;
  EmbeddedObjects embedded_;
  ValueMaker values_{embedded_};
  MacroEvaluator evaluator_{sources_, globals_, embedded_};
  std::optional<expander::Session> session_;
  std::size_t depth_ = 0;

  // From compile() to take_thunk().
  GeneratedCode code_;

  std::shared_ptr<const tree::Arena> tree_;
  std::size_t embedded_to_keep_ = 0;

  // How many embedded objects are in forms that the expander has kept, as it does a macro's.
  std::size_t embedded_in_macros_ = 0;
};

}  // namespace scm2cpp::hosted

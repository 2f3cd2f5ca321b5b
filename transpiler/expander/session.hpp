// Expanding one form at a time, for `eval`, `load` and the REPL.
//
// A compiled program that refers to a primitive with Flag::evaluates starts by handing over what a
// Session needs in order to share its libraries and its script's top level:
//
//   (%register-source "name" "text")            to be passed back as a CarriedSource
//   (%register-binding 'key getter setter)      a thunk, and a procedure of one argument or #f
//   (%script-location "key" written?)           for each name of an open script:
//   eval/open_script.hpp
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "expander/core/evaluator.hpp"
#include "expander/core/options.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::reader {
struct Syntax;
}

namespace scm2cpp::source {
class Diagnostics;
class SourceMap;
}  // namespace scm2cpp::source

namespace scm2cpp::expander {

struct CarriedSource {
  std::string name;
  std::string text;
};

// What the running program has already.
struct CompiledProgram {
  std::vector<CarriedSource> sources;
  std::function<bool(std::string_view key)> has_binding;  // May be empty.
  // How many of its forms an open script has begun. May be empty.
  std::function<std::size_t()> forms_begun = {};
};

// Every function reports faults to the diagnostics and throws for none of them. Call them from
// within run_on_large_stack().
class Session {
 public:
  enum class Environment : std::uint32_t {};

  struct Code {
    // To be run in order: what the libraries newly need, and then the form. There is at least one.
    // After an error the form is left out, but the rest must still be run.
    std::vector<const tree::Expression*> forms;
    // Keeps the tree alive. Global variables outlive it.
    std::shared_ptr<const tree::Arena> storage;
    // A macro may have kept a part of the form, and with it the form's Embedded objects.
    bool is_retained = false;
  };

  // The evaluator of the options has to share its global variables with whatever runs the Code.
  Session(source::SourceMap& sources, source::Diagnostics& diagnostics, const Options& options,
          CompiledProgram compiled = {});
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  // It sees what a script does, and what the compiled script, if there is one, has defined so far.
  [[nodiscard]] Environment interaction_environment();
  // Null after an error. The same sets give the same environment until something is defined in it.
  [[nodiscard]] std::optional<Environment> make_environment(
      std::span<const tree::Datum* const> import_sets);

  [[nodiscard]] Code expand(const reader::Syntax& form, Environment environment);
  // `has_embedded` says that the form has objects in it that will not outlive its code.
  [[nodiscard]] Code expand(const tree::Datum& form, Environment environment,
                            bool has_embedded = false);
  // For an open script that is about to begin a form. If there is anything to do, the code's value
  // says whether it has run the form in place of the compiled code.
  [[nodiscard]] std::optional<Code> enter_script_form(std::size_t index);

  // The key under which a compiled program would have registered a global. Empty if it has none.
  [[nodiscard]] std::string key_of(const tree::Variable& variable) const;
  // Every name that is bound, sorted.
  [[nodiscard]] std::vector<std::string> names(Environment environment);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace scm2cpp::expander

// The compiled script that `eval` is running within, as far as it has come.
//
// The interaction environment learns the script's macros, imports and names by scanning its forms.
// It scans none that the script has yet to begin, so `eval` sees what it would see in the REPL.
#pragma once

#include <set>
#include <unordered_map>

#include "expander/eval/assumptions.hpp"

namespace scm2cpp::expander {

class RunningScript {
 public:
  RunningScript(Context& context, TopLevel& top, SyntaxList forms,
                std::vector<Assumptions> assumptions)
      : context_(context),
        top_(top),
        forms_(std::move(forms)),
        assumptions_(std::move(assumptions)) {}

  // Scans those of the first `count` forms that have been neither scanned nor interpreted.
  void catch_up(std::size_t count);

  // For the form that the script is about to begin: the form if the interpreter must run it, or
  // null if its compiled code will do.
  [[nodiscard]] const Syntax* form_to_interpret(std::size_t index);

  // The key of a variable that the script defines and that has no name. Null for any other.
  [[nodiscard]] const std::string* hidden_key(const tree::Variable& variable) const;

 private:
  Context& context_;
  TopLevel& top_;
  SyntaxList forms_;
  std::vector<Assumptions> assumptions_;
  std::size_t known_ = 0;  // The number of forms that the top level has seen.
  std::set<std::size_t> interpreted_;
  std::unordered_map<const tree::Variable*, std::string> hidden_keys_;
};

}  // namespace scm2cpp::expander

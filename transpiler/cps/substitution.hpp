// Replaces variables by others throughout a program.
#pragma once

#include <utility>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

class Substitution {
 public:
  explicit Substitution(Program& program) : program_(program) {}

  // The replacement takes over the name if it has none, which keeps generated code readable.
  void replace(Var old, Var replacement) {
    replacement = (*this)(replacement);
    if (replacement == old) return;
    replacements_[old] = replacement;
    is_empty_ = false;
    Variable& heir = program_[replacement];
    if (heir.storage == Storage::local && heir.name.empty()) heir.name = program_[old].name;
  }

  [[nodiscard]] Var operator()(Var var) const {
    while (replacements_[var] != Var::none) var = replacements_[var];
    return var;
  }

  void apply(Vars& operands) const {
    for (Var& operand : operands) operand = (*this)(operand);
  }

  void apply_everywhere() const {
    if (is_empty_) return;
    for (const FunctionId id : program_.live) {
      for_each_operand(program_[id], [&](Var& operand) { operand = (*this)(operand); });
    }
  }

 private:
  Program& program_;
  IdMap<Var, Var> replacements_;
  bool is_empty_ = true;
};

}  // namespace scm2cpp::cps

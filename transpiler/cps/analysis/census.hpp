// Where each variable is bound and how it is used, at one moment. Before closure conversion.
#pragma once

#include "cps/ir.hpp"

namespace scm2cpp::cps {

class Census {
 public:
  explicit Census(const Program& program);

  [[nodiscard]] std::size_t uses(Var var) const { return entries_[var].uses; }
  // The uses as the function of a known call.
  [[nodiscard]] std::size_t calls(Var var) const { return entries_[var].calls; }
  // True if the function might be called by anything but the known calls to it.
  [[nodiscard]] bool escapes(const Function& function) const {
    return uses(function.self) != calls(function.self) || function.id == program_.main;
  }
  // True if a function other than the one that binds it uses it.
  [[nodiscard]] bool is_captured(Var var) const { return entries_[var].is_captured; }
  [[nodiscard]] FunctionId owner(Var var) const { return entries_[var].owner; }

  // The instruction whose result it is, or null. Stays right while instructions are changed in
  // place or added at the ends of blocks.
  [[nodiscard]] const Instruction* definition(Var var) const;

  // What a global is defined as, if it is defined once and never assigned; otherwise none.
  [[nodiscard]] Var only_value(Var global) const {
    return entries_[global].stores == 1 ? entries_[global].defined_as : Var::none;
  }

 private:
  struct Entry {
    std::uint32_t uses = 0;
    std::uint32_t calls = 0;
    std::uint32_t stores = 0;
    Var defined_as = Var::none;
    FunctionId owner = FunctionId::none;
    Label label = Label::entry;
    std::uint32_t position = 0;
    bool is_result = false;
    bool is_captured = false;
  };

  void note_bindings(const Function& function);
  void note_uses(const Function& function);

  const Program& program_;
  IdMap<Var, Entry> entries_;
};

}  // namespace scm2cpp::cps

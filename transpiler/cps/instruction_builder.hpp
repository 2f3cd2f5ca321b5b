// Appends instructions to a list, making the variables for their results.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

class InstructionBuilder {
 public:
  InstructionBuilder(Program& program, std::vector<Instruction>& out, SiteId site = SiteId::none)
      : program_(program), out_(out), site_(site) {}

  // Returns the result, or the void object if the operation has none.
  Var add(Instruction instruction) {
    const bool has_result = describe(instruction.op).has_result();
    if (has_result && instruction.result == Var::none) instruction.result = program_.add_variable();
    if (instruction.site == SiteId::none) instruction.site = site_;
    out_.push_back(std::move(instruction));
    return has_result ? out_.back().result : program_.void_value();
  }
  Var add(Op op, Vars operands) { return add({.op = op, .operands = std::move(operands)}); }
  Var add(Op op, Vars operands, std::size_t number) {
    return add({.op = op, .operands = std::move(operands), .number = std::uint32_t(number)});
  }
  Var add(Op op, Vars operands, Kinds kinds) {
    return add({.op = op, .operands = std::move(operands), .kinds = kinds});
  }
  Var call(const Primitive& primitive, Vars operands) {
    return add({.op = Op::primitive, .operands = std::move(operands), .primitive = &primitive});
  }

  // Returns the operand, which is of those kinds from here on.
  Var checked(Var operand, Kinds kinds) {
    add(Op::check_kind, {operand}, kinds);
    return operand;
  }

  Var list(std::span<const Var> items) {
    Var list = program_.empty_list();
    for (std::size_t i = items.size(); i-- > 0;) list = add(Op::cons, {items[i], list});
    return list;
  }

  // Takes apart what a producer returned, into the arguments for parameters of that arity.
  Vars receive(Var values, Arity arity) {
    add(arity.takes_more ? Op::check_more_values : Op::check_values, {values}, arity.required);
    if (arity.required == 1 && !arity.takes_more) return {values};
    Vars received;
    for (std::size_t i = 0; i < arity.required; ++i) {
      received.push_back(add(arity.required > 1 ? Op::value_ref : Op::any_value_ref, {values}, i));
    }
    if (arity.takes_more) received.push_back(add(Op::rest_values, {values}, arity.required));
    return received;
  }

  [[nodiscard]] Program& program() const { return program_; }

 private:
  Program& program_;
  std::vector<Instruction>& out_;
  SiteId site_;
};

}  // namespace scm2cpp::cps

#include "cps/printer.hpp"

#include <span>
#include <unordered_map>

#include "tree/datum_printer.hpp"

namespace scm2cpp::cps {
namespace {

class Printer {
 public:
  explicit Printer(const Program& program) : program_(program) {}

  std::string print() {
    for (const FunctionId id : program_.live) print_function(program_[id]);
    return std::move(text_);
  }

 private:
  // Numbers tell apart the variables of one name, in the order they appear.
  std::string name(Var var) {
    const Variable& variable = program_[var];
    if (variable.datum != nullptr) return "'" + tree::to_text(*variable.datum);
    std::string& known = names_[var];
    if (known.empty()) {
      const std::string_view stem = variable.name.empty() ? "t" : variable.name;
      const std::size_t count = ++counts_[stem];
      known = std::string(stem);
      if (count > 1 || variable.name.empty()) known += "." + std::to_string(count);
    }
    return known;
  }

  std::string binding(Var var) {
    const Variable& variable = program_[var];
    std::string text = name(var);
    if (variable.representation == Representation::raw_double) return text + ": double";
    if (variable.representation == Representation::mixed) return text + ": mixed";
    if (variable.type == Type::any() || program_.function_of(var) != FunctionId::none) return text;
    return text + ": " + variable.type.to_text();
  }

  std::string list(std::span<const Var> vars, std::string (Printer::*spell)(Var) = &Printer::name) {
    std::string text = "(";
    for (const Var var : vars) {
      if (text.size() > 1) text += ", ";
      text += (this->*spell)(var);
    }
    return text + ")";
  }

  static std::string label(Label target) { return "k" + std::to_string(index_of(target)); }

  void print_function(const Function& function) {
    if (!text_.empty()) text_ += '\n';
    text_ += function.is_simple ? "simple function " : "function ";
    text_ += name(function.self);
    text_ += list(function.parameters, &Printer::binding);
    text_ += function.arity.takes_more ? " with rest\n" : "\n";
    for (const Label here : function.labels()) {
      const Block& block = function[here];
      if (here != Label::entry) {
        text_ += " " + label(here) + list(block.parameters, &Printer::binding) + ":\n";
      }
      for (const Instruction& instruction : block.instructions) print_instruction(instruction);
      text_ += "  " + transfer_text(block.transfer) + "\n";
    }
  }

  void print_instruction(const Instruction& instruction) {
    text_ += "  ";
    if (instruction.result != Var::none) text_ += binding(instruction.result) + " = ";
    text_ += describe(instruction.op).name;
    if (instruction.primitive != nullptr) text_ += " " + std::string(instruction.primitive->name);
    if (instruction.kinds != Kinds::none) text_ += " " + Type(instruction.kinds).to_text();
    if (instruction.number != 0) text_ += " " + std::to_string(instruction.number);
    if (!instruction.bound.empty()) text_ += " " + list(instruction.bound);
    if (instruction.op != Op::fix) text_ += list(instruction.operands);
    text_ += '\n';
  }

  std::string call_text(const Transfer& call) {
    std::span<const Var> arguments(call.operands);
    std::string text = call.targets.empty() ? "tail " : "";
    text += call.kind == TransferKind::call ? "call " : "call known ";
    if (call.kind == TransferKind::direct_call) {
      text += name(program_[call.callee].self);
    } else {
      text += name(arguments.front());
      arguments = arguments.subspan(1);
    }
    text += list(arguments);
    return call.targets.empty() ? text : text + " -> " + label(call.targets.front());
  }

  std::string transfer_text(const Transfer& transfer) {
    const auto& operands = transfer.operands;
    const auto& targets = transfer.targets;
    switch (transfer.kind) {
      case TransferKind::unreachable: return "unreachable";
      case TransferKind::return_: return "return " + name(operands[0]);
      case TransferKind::jump: return "goto " + label(targets[0]) + list(operands);
      case TransferKind::branch:
        return "if " + name(operands[0]) + " then " + label(targets[0]) + " else " +
               label(targets[1]);
      case TransferKind::switch_: {
        std::string text = "switch " + name(operands[0]);
        for (std::size_t i = 1; i < operands.size(); ++i) {
          text += ", " + name(operands[i]) + " " + label(targets[i - 1]);
        }
        return text + ", else " + label(targets.back());
      }
      case TransferKind::dispatch: return "dispatch" + list(operands);
      default: return call_text(transfer);
    }
  }

  const Program& program_;
  std::string text_;
  std::unordered_map<Var, std::string> names_;
  std::unordered_map<std::string_view, std::size_t> counts_;
};

}  // namespace

std::string to_text(const Program& program) { return Printer(program).print(); }

}  // namespace scm2cpp::cps

// Chooses how each variable is held, and converts an operand wherever its use expects otherwise.
//
//   function f(x: flonum)                     function f(x: double)
//     y = flonum_add(x, x)                      y: double = flonum_add(x, x)
//     p = cons(y, '())                          t = make_flonum(y);  p = cons(t, '())
//
// What is known to be a flonum is a raw double in parameters and results too, unless the function
// can be called without being known. A tail call needs both functions to return alike.

#include <map>

#include "cps/instruction_builder.hpp"
#include "cps/representations.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

Op conversion(Representation from, Representation to) {
  if (to == Representation::value) {
    return from == Representation::mixed ? Op::mixed_to_value : Op::make_flonum;
  }
  if (to == Representation::raw_double) {
    return from == Representation::mixed ? Op::mixed_to_double : Op::flonum_value;
  }
  return from == Representation::value ? Op::value_to_mixed : Op::double_to_mixed;
}

// A function that tail-calls one that returns a value must return a value too.
void choose_results(Program& program) {
  IdMap<FunctionId, std::vector<FunctionId>> tail_callers(program.function_count());
  std::vector<FunctionId> pending;
  for (const FunctionId id : program.live) {
    Function& function = program[id];
    function.result = Representation::raw_double;
    if (function.escapes || !function.result_type.is(Kinds::flonum) || id == program.main) {
      pending.push_back(id);
    }
    for (const Block& block : function.blocks) {
      if (!block.transfer.is_tail_call()) continue;
      (block.transfer.kind == TransferKind::call ? pending : tail_callers[block.transfer.callee])
          .push_back(id);
    }
  }
  while (!pending.empty()) {
    Function& function = program[pending.back()];
    pending.pop_back();
    if (std::exchange(function.result, Representation::value) == Representation::value) continue;
    pending.insert(pending.end(), tail_callers[function.id].begin(),
                   tail_callers[function.id].end());
  }
}

// A function that returns a value cannot tail-call one that returns a raw double, so that call gets
// a frame, to box the result. Space stays bounded: the callee tail-calls only functions that return
// raw doubles, so a chain of tail calls gains one frame at most.
void box_raw_tail_calls(Program& program, Function& function) {
  for (const Label label : function.labels()) {
    const Transfer& call = function[label].transfer;
    if (!call.is_tail_call() || program[call.callee].result == function.result) continue;
    const Var result = program.add_variable();
    const Label next = function.add_block({{result}, {}, Transfer::return_(result)});
    function[label].transfer.targets = {next};
  }
}

void choose_for_bindings(Program& program, const Function& function) {
  const auto unbox_flonums = [&](const Vars& parameters) {
    for (const Var parameter : parameters) {
      Variable& variable = program[parameter];
      if (variable.type.is(Kinds::flonum)) variable.representation = Representation::raw_double;
    }
  };
  if (!function.escapes) unbox_flonums(function.parameters);
  for (const Block& block : function.blocks) {
    for (const Instruction& instruction : block.instructions) {
      if (instruction.result == Var::none) continue;
      program[instruction.result].representation = result_representation(instruction);
    }
    const Transfer& transfer = block.transfer;
    if (transfer.kind == TransferKind::jump)
      unbox_flonums(function[transfer.targets[0]].parameters);
    if (transfer.is_call() && !transfer.is_tail_call()) {
      program[function[transfer.targets[0]].parameters[0]].representation =
          program[transfer.callee].result;
    }
  }
}

// A join's parameter is mixed if a mixed number reaches it.
void spread_mixed(Program& program, const Function& function) {
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const Block& block : function.blocks) {
      if (block.transfer.kind != TransferKind::jump) continue;
      const Vars& parameters = function[block.transfer.targets[0]].parameters;
      for (std::size_t i = 0; i < parameters.size(); ++i) {
        Representation& parameter = program[parameters[i]].representation;
        if (parameter != Representation::value ||
            program[block.transfer.operands[i]].representation != Representation::mixed) {
          continue;
        }
        parameter = Representation::mixed;
        has_changed = true;
      }
    }
  }
}

// The back end spells a constant in whichever representation is wanted.
void convert_operands(Program& program, const Function& function, Block& block) {
  std::vector<Instruction> instructions = std::exchange(block.instructions, {});
  std::map<std::pair<Var, Representation>, Var> conversions;
  const auto convert = [&](Var& operand, Representation wanted) {
    const Representation held = program[operand].representation;
    if (held == wanted || program[operand].storage == Storage::constant) return;
    Var& converted = conversions[{operand, wanted}];
    if (converted == Var::none) {
      converted =
          InstructionBuilder(program, block.instructions).add(conversion(held, wanted), {operand});
      program[converted].representation = wanted;
      program[converted].name = program[operand].name;
    }
    operand = converted;
  };
  for (Instruction& instruction : instructions) {
    for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
      convert(instruction.operands[i], operand_representation(instruction, i));
    }
    block.instructions.push_back(std::move(instruction));
  }
  for (std::size_t i = 0; i < block.transfer.operands.size(); ++i) {
    convert(block.transfer.operands[i],
            expected_representation(program, function, block.transfer, i));
  }
}

}  // namespace

void represent(Program& program) {
  choose_results(program);
  for (const FunctionId id : program.live) {
    box_raw_tail_calls(program, program[id]);
    choose_for_bindings(program, program[id]);
    spread_mixed(program, program[id]);
  }
  for (const FunctionId id : program.live) {
    for (Block& block : program[id].blocks) convert_operands(program, program[id], block);
  }
}

}  // namespace scm2cpp::passes

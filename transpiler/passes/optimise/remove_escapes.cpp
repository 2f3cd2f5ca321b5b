// Turns the use of a continuation for an early exit into a return.
//
//   call call/cc(search)                       call known search('#f)
//   function search(k)                         function search(k)
//     ... call k(x) -> k1                        ... return x
//
// If only the receiver's own code calls the continuation, each such call is made from the very
// activation that the continuation returns from. It has the same dynamic environment too, unless a
// `dynamic-wind` was inlined into the receiver. Inlining `for-each` and contifying loops are what
// bring the calls there.

#include "cps/analysis/census.hpp"
#include "cps/analysis/receivers.hpp"
#include "cps/instruction_builder.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

bool calls(const Transfer& transfer, Var procedure) {
  return transfer.kind == TransferKind::call && transfer.operands[0] == procedure;
}

bool checks_procedure(const Instruction& instruction, Var var) {
  return instruction.op == Op::check_kind && instruction.kinds == Kinds::procedure &&
         instruction.operands[0] == var;
}

bool only_exits_through(const Function& receiver, Var continuation, const Census& census) {
  std::size_t uses = 0;
  for (const Block& block : receiver.blocks) {
    uses += calls(block.transfer, continuation) ? 1 : 0;
    for (const Instruction& instruction : block.instructions) {
      if (instruction.primitive != nullptr && instruction.primitive->has(Flag::changes_extent))
        return false;
      uses += checks_procedure(instruction, continuation) ? 1 : 0;
    }
  }
  return uses == census.uses(continuation);
}

void return_instead(Program& program, Function& receiver, Var continuation) {
  for (Block& block : receiver.blocks) {
    erase_if(block.instructions, [&](const Instruction& instruction) {
      return checks_procedure(instruction, continuation);
    });
    if (!calls(block.transfer, continuation)) continue;
    const Vars results(block.transfer.operands.begin() + 1, block.transfer.operands.end());
    InstructionBuilder builder(program, block.instructions);
    block.transfer =
        Transfer::return_(results.size() == 1 ? results[0] : builder.add(Op::make_values, results));
  }
}

void remove_escape(Program& program, Transfer& call, const Census& census) {
  Function* const receiver = private_receiver(program, call, census);
  if (receiver == nullptr || !only_exits_through(*receiver, receiver->parameters[0], census))
    return;
  call.kind = TransferKind::known_call;
  call.operands = {receiver->self, program.boolean(false)};
  return_instead(program, *receiver, receiver->parameters[0]);
}

}  // namespace

void remove_escapes(Program& program) {
  if (!program.may_reenter) return;
  const Census census(program);
  for (const FunctionId id : program.live) {
    for (Block& block : program[id].blocks) remove_escape(program, block.transfer, census);
  }
  program.may_reenter = false;
  for (const FunctionId id : program.live) {
    for_each_operand(program[id], [&](Var var) {
      const Primitive* builtin = program[var].primitive;
      program.may_reenter |= builtin != nullptr && builtin->may_capture();
    });
  }
}

}  // namespace scm2cpp::passes

// Lets the receiver of `call/cc` take its own continuation, so that it needs no closure and is
// called by name.
//
//   call call/cc(receiver) -> k1               call known receiver() -> k1
//   function receiver(k)                       function receiver()
//     ...                                        k = capture();  ...
//
// A function's continuation is that of its call, so it is the same one. This comes after every pass
// that inlines, since a copy of the body would capture that of another function.

#include "cps/analysis/census.hpp"
#include "cps/analysis/receivers.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {

void open_captures(Program& program) {
  if (!program.may_reenter) return;
  const Census census(program);
  for (const FunctionId id : program.live) {
    for (Block& block : program[id].blocks) {
      Function* const receiver = private_receiver(program, block.transfer, census);
      if (receiver == nullptr) continue;
      block.transfer.kind = TransferKind::known_call;
      block.transfer.operands = {receiver->self};
      std::vector<Instruction>& start = (*receiver)[Label::entry].instructions;
      start.insert(start.begin(), {.op = Op::capture, .result = receiver->parameters[0]});
      receiver->parameters.clear();
      receiver->arity = {};
      receiver->result_type = Type::any();  // Any value may be passed to the continuation.
    }
  }
}

}  // namespace scm2cpp::passes

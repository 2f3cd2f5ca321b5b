// Recognises `call/cc` with a lambda expression as its operand.
#pragma once

#include "cps/analysis/census.hpp"
#include "cps/ir.hpp"

namespace scm2cpp::cps {

// The function that the transfer gives to `call/cc`, if it has one parameter and no other use.
[[nodiscard]] inline Function* private_receiver(Program& program, const Transfer& call,
                                                const Census& census) {
  if (!program.is_call_of(call, PrimitiveId::call_with_current_continuation)) return nullptr;
  const Var name = call.operands[1];
  if (program.function_of(name) == FunctionId::none || census.uses(name) != 1) return nullptr;
  Function& receiver = program[program.function_of(name)];
  const bool takes_one = receiver.arity.required == 1 && !receiver.arity.takes_more;
  return takes_one && !receiver.is_dispatcher() ? &receiver : nullptr;
}

}  // namespace scm2cpp::cps

#include "hosted/interpreter/overriding.hpp"

#include "hosted/interpreter/interpreter.hpp"

namespace scm2cpp::hosted {

void prepare_to_override(Global& global) {
  for (OverridableCall& call : global.calls_in_line) {
    Instruction& instruction = *call.instruction;
    call.original = instruction;
    call.resume_point = {{resume_interpreter},
                         {&call.resume_point, instruction.site, instruction.target},
                         &instruction + 1};
    call.resume_point.frame.untraced = call.dead_slots;
    instruction.operation = Operation::call_overridable;
    instruction.detail.overridable = &call;
  }
  global.calls_in_line.clear();
}

}  // namespace scm2cpp::hosted

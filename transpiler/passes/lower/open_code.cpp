// Replaces calls of the common primitives by the checks and operations that they consist of, so
// that later passes can remove the checks and the back end can emit the rest in line.
//
//   x = primitive cadr(p)        check_kind pair(p);  t = cdr_of(p)
//                                check_kind pair(t);  x = car_of(t)
//
// Each expansion raises in the same cases as its primitive, at the same site. A primitive that has
// no rule in expansions.cpp stays a call, though the back end may give it a fast path.

#include <utility>

#include "cps/instruction_builder.hpp"
#include "cps/substitution.hpp"
#include "passes/lower/expansions.hpp"
#include "passes/lower/record_expansions.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

Var expand_call(InstructionBuilder& builder, const Instruction& call,
                const RecordExpander& records) {
  if (call.op != Op::primitive) return Var::none;
  const Var result = records.expand(builder, call.primitive->id, call.operands);
  return result != Var::none ? result : expand_primitive(builder, *call.primitive, call.operands);
}

}  // namespace

void open_code(Program& program) {
  const RecordExpander records(program);
  Substitution substitution(program);
  for (const FunctionId id : program.live) {
    for (Block& block : program[id].blocks) {
      for (Instruction& instruction : std::exchange(block.instructions, {})) {
        InstructionBuilder builder(program, block.instructions, instruction.site);
        if (const Var result = expand_call(builder, instruction, records); result != Var::none) {
          substitution.replace(instruction.result, result);
        } else {
          block.instructions.push_back(std::move(instruction));
        }
      }
    }
  }
  substitution.apply_everywhere();
}

}  // namespace scm2cpp::passes

// Makes a call known where its operator names a function that accepts its arguments. The caller
// then picks the clause of a `case-lambda` and builds the list of rest arguments itself.
//
//   check_kind procedure(f)            t = cons(b, '())
//   call f(a, b)                       call known f(a, t)
//
// A call with the wrong number of arguments stays unknown, and fails in the callee's entry.

#include "cps/instruction_builder.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

const Function* function_accepting(const Program& program, Var procedure, std::size_t count) {
  if (program.function_of(procedure) == FunctionId::none) return nullptr;
  const Function& function = program[program.function_of(procedure)];
  if (!function.is_dispatcher()) return function.arity.accepts(count) ? &function : nullptr;
  for (std::size_t i = 0; i < function.clauses.size(); ++i) {
    if (!function.clauses[i].accepts(count)) continue;
    return function_accepting(program, function[Label::entry].transfer.operands[i], count);
  }
  return nullptr;
}

void resolve_call(Program& program, Block& block) {
  Vars& operands = block.transfer.operands;
  const Function* callee = function_accepting(program, operands[0], operands.size() - 1);
  if (callee == nullptr) return;
  block.transfer.kind = TransferKind::known_call;
  if (const Origin& origin = program[callee->origin]; origin.is_builtin) {
    // If the library procedure fails, the error is reported in its name.
    Site named = program[block.transfer.site];
    named.operation = origin.name.value_or("");
    block.transfer.site = program.add_site(named);
  }
  operands[0] = callee->self;
  if (!callee->arity.takes_more) return;
  InstructionBuilder builder(program, block.instructions, block.transfer.site);
  const std::span<const Var> rest = std::span(operands).subspan(1 + callee->arity.required);
  const Var list = rest.empty()
                       ? program.empty_list()
                       : builder.call(primitive_row(PrimitiveId::list), {rest.begin(), rest.end()});
  operands.resize(1 + callee->arity.required);
  operands.push_back(list);
}

}  // namespace

void resolve_calls(Program& program) {
  for (const FunctionId id : program.live) {
    for (Block& block : program[id].blocks) {
      // Such a check would count as a use of the function as a value.
      erase_if(block.instructions, [&](const Instruction& instruction) {
        return instruction.op == Op::check_kind && instruction.kinds == Kinds::procedure &&
               program[instruction.operands[0]].type.is(Kinds::procedure);
      });
      if (block.transfer.kind == TransferKind::call) resolve_call(program, block);
    }
  }
}

}  // namespace scm2cpp::passes

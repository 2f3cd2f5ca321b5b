#include "cps/convert/primitive_procedures.hpp"

#include "cps/instruction_builder.hpp"

namespace scm2cpp::cps {
namespace {

// A variadic primitive gets a clause of its own for two arguments, which is how `fold`, `sort` and
// their kin call it, so that those calls make no list.
std::vector<Arity> clauses_of(const Primitive& primitive) {
  std::vector<Arity> clauses;
  if (primitive.convention == Convention::fixed) {
    for (std::size_t count = primitive.min_arguments; primitive.accepts(count); ++count) {
      clauses.push_back({count, false});
    }
    return clauses;
  }
  if (primitive.accepts(2)) clauses.push_back({2, false});
  clauses.push_back({primitive.min_arguments, true});
  return clauses;
}

}  // namespace

Var PrimitiveProcedures::procedure_for(const Primitive& primitive) {
  Var& procedure = procedures_[&primitive];
  if (procedure != Var::none) return procedure;
  if (primitive.convention == Convention::control) {
    procedure = program_.add_variable(primitive.name, Storage::builtin);
    program_[procedure].primitive = &primitive;
    program_[procedure].type = Type(Kinds::procedure);
    return procedure;
  }

  const OriginId origin = program_.add_origin({primitive.name, {}, true});
  const std::vector<Arity> clauses = clauses_of(primitive);
  if (clauses.size() == 1) return procedure = add_clause(primitive, origin, clauses.front());
  Function& dispatcher = add_procedure(primitive, origin);
  dispatcher.clauses = clauses;
  Transfer& dispatch = dispatcher[Label::entry].transfer;
  dispatch.kind = TransferKind::dispatch;
  for (const Arity arity : clauses)
    dispatch.operands.push_back(add_clause(primitive, origin, arity));
  return procedure = dispatcher.self;
}

Function& PrimitiveProcedures::add_procedure(const Primitive& primitive, OriginId origin) {
  Function& function =
      program_.add_function(program_.add_variable(primitive.name, Storage::procedure), origin);
  function.role = Role::definition;
  return function;
}

Var PrimitiveProcedures::add_clause(const Primitive& primitive, OriginId origin, Arity arity) {
  Function& function = add_procedure(primitive, origin);
  function.arity = arity;
  for (std::size_t i = 0; i < arity.required + (arity.takes_more ? 1 : 0); ++i) {
    function.parameters.push_back(program_.add_variable());
  }
  Block& body = function[Label::entry];
  InstructionBuilder builder(
      program_, body.instructions,
      program_.add_site({.span = {}, .origin = origin, .operation = primitive.name}));
  if (!arity.takes_more) {
    body.transfer = Transfer::return_(builder.call(primitive, function.parameters));
    return function.self;
  }
  Var list = function.parameters.back();
  for (std::size_t i = arity.required; i-- > 0;) {
    list = builder.add(Op::cons, {function.parameters[i], list});
  }
  body.transfer = Transfer::return_(
      builder.add({.op = Op::apply_primitive, .operands = {list}, .primitive = &primitive}));
  return function.self;
}

}  // namespace scm2cpp::cps

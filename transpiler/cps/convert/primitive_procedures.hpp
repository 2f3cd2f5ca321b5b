// The procedures that stand for primitives where these are used as values, as in (map car rows).
//
// Each is a lambda around a call of the primitive, so that inlining turns it back into that call.
#pragma once

#include <unordered_map>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

class PrimitiveProcedures {
 public:
  explicit PrimitiveProcedures(Program& program) : program_(program) {}

  // The same Var each time, so that (eq? car car) holds.
  Var procedure_for(const Primitive& primitive);

 private:
  Var add_clause(const Primitive& primitive, OriginId origin, Arity arity);
  Function& add_procedure(const Primitive& primitive, OriginId origin);

  Program& program_;
  std::unordered_map<const Primitive*, Var> procedures_;
};

}  // namespace scm2cpp::cps

// What the common primitives consist of, for open_code.cpp.
#pragma once

#include <span>

#include "cps/instruction_builder.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {

// Returns the result; or none, having added nothing, to leave the call as it is.
Var expand_primitive(InstructionBuilder& builder, const Primitive& primitive,
                     std::span<const Var> operands);

}  // namespace scm2cpp::passes

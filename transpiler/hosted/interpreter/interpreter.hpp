// Runs bytecode, on the same frames and trampoline as compiled code.
#pragma once

#include "hosted/interpreter/bytecode.hpp"

namespace scm2cpp::hosted {

// The entry of every interpreted procedure.
Value enter_interpreter(Value* sp, Value self, Call call, Value first, Value second, Value third);

// The routine of every ResumePoint.
Value resume_interpreter(const Routine& routine, Value* sp);

// `module` is the native object that owns the procedure.
[[nodiscard]] Value make_closure(const Procedure& procedure, Value module, Arguments captured = {});

}  // namespace scm2cpp::hosted

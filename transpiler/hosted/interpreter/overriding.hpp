// Redefining a primitive's name after code that calls it has been generated.
//
// In the interaction environment, a call of `car` means whatever `car` means when the call is made.
// Asking at each call would slow them all. So the call is generated as one of the primitive, and is
// listed with the name's global. If code that could set that global is ever generated, every listed
// instruction is replaced by one that does ask.
#pragma once

#include "hosted/interpreter/bytecode.hpp"
#include "hosted/interpreter/globals.hpp"

namespace scm2cpp::hosted {

// Replaces the calls that are listed with the global, and empties the list.
void prepare_to_override(Global& global);

}  // namespace scm2cpp::hosted

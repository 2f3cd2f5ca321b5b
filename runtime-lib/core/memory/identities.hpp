// Hash codes for objects that are told apart by their addresses, which change.
#pragma once

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// A number that the object is given when it is first asked for one, and keeps for life.
[[nodiscard]] Word identity_of(Value object);

}  // namespace scm2cpp

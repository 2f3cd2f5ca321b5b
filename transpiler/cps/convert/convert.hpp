// CPS conversion: from the core tree to the IR.
//
// One pass, which makes no administrative redexes: an expression is converted for a given
// continuation, and a block is made only where control really joins or a call returns. Assigned
// variables become cells here, and bodies become `fix` and checks (see initialisation.hpp).
#pragma once

#include "cps/ir.hpp"
#include "source/source_map.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::cps {

// The result is not yet in normal form.
[[nodiscard]] Program convert(const tree::Program& program, const source::SourceMap& sources);

}  // namespace scm2cpp::cps

// Record definitions that a continuation may carry out again.
//
// Each run makes a new type, and a procedure that was saved from an earlier run must stay with its
// own. So it holds the key's value, instead of referring to the key's variable. That hides the type
// from the optimiser, so in a whole program it is done only where a definition can be re-entered.
#pragma once

#include "expander/core/tree_builder.hpp"

namespace scm2cpp::expander {

// Takes all the top-level forms of a program, in order.
void protect_reentered_records(const RecordParts& parts, const Expressions& forms);

}  // namespace scm2cpp::expander

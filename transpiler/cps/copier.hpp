// Copies or moves the body of one function into another, in place of a call.
#pragma once

#include <optional>
#include <vector>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

// Adds the blocks of another function after those of `host`, and returns the label of the first.
// They leave as a call of that function would have: through `continuation`, which takes the
// result, or by returning if there is none. Their sites record that they stand for `call`, so
// that backtraces still show it.
Label append_blocks(Program& program, Function& host, std::vector<Block> blocks, SiteId call,
                    std::optional<Label> continuation);

// Takes a function's blocks away from it, with its parameters as those of the first.
[[nodiscard]] std::vector<Block> take_blocks(Function& function);

// Replaces the known call that ends a block of `host` by a copy of `callee`, which need not be the
// function that is called and must not be the host. Every variable and function that the copy
// binds is new. The copy's blocks come after all others.
void inline_call(Program& program, Function& host, Label caller, const Function& callee);

// The same for the only use of `callee`, whose blocks are moved.
void inline_only_call(Program& program, Function& host, Label caller, Function& callee);

}  // namespace scm2cpp::cps

// The normal form that a program has between passes, so that no pass need restore it by itself:
//
// - Program::live lists the functions that main reaches, and no `fix` binds any other.
// - Every block can be reached, and the blocks are in reverse postorder.
// - Nothing leads to the entry block.
// - Only jumps lead to a block that has several predecessors. So code can be put on any edge, and
//   what a test proves holds throughout the block that it leads to.
// - No `nothing` instruction is left.
#pragma once

#include "cps/ir.hpp"

namespace scm2cpp::cps {

void normalise(Program& program);
// The part that concerns one function's blocks.
void normalise(Program& program, Function& function);

}  // namespace scm2cpp::cps

// The passes. Each is in the file of its name, which says what it does and why that is sound.
//
// A pass takes a program in normal form, and may leave it to the pipeline to restore that form.
#pragma once

#include "cps/ir.hpp"

namespace scm2cpp::passes {

using namespace cps;
// The runtime has its own types for these same things, which generated code uses.
using cps::Function;
using cps::Origin;
using cps::Site;

// On nested functions.
void open_code(Program& program);
void open_memberships(Program& program);
void resolve_calls(Program& program);
void fold(Program& program);
void share(Program& program);
void shake(Program& program);
void contify(Program& program);
void tidy(Program& program);
void inline_calls(Program& program);
void inline_base_cases(Program& program);
void static_arguments(Program& program);
void remove_escapes(Program& program);
void split_values(Program& program);
void promote_cells(Program& program);
void globalise(Program& program);
void specialise(Program& program);
void guess_flonums(Program& program);
void cut_functions(Program& program);
void open_captures(Program& program);
void hoist(Program& program);

void convert_closures(Program& program);

// On closed functions.
void represent(Program& program);
void place_polls(Program& program);

// Sizes are as size_of gives them. Tests lower these.
struct CutSizes {
  std::size_t largest_function = 2000;
  std::size_t piece = 400;
  std::size_t smallest_piece = 6;
};
void cut_functions_to(const CutSizes& sizes, Program& program);

}  // namespace scm2cpp::passes

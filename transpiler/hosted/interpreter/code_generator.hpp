// From the core tree to bytecode, with every variable resolved to a slot or a location.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "hosted/interpreter/bytecode.hpp"
#include "hosted/interpreter/data.hpp"
#include "hosted/interpreter/globals.hpp"
#include "source/source_map.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::hosted {

struct GeneratedCode {
  std::unique_ptr<Module> module;
  std::vector<const tree::Datum*> constants;  // What the module's slots are to hold.
  std::size_t largest_frame = 0;
  std::size_t instruction_count = 0;
};

// Recurses as deeply as the tree nests, and does not touch the Scheme heap.
[[nodiscard]] GeneratedCode generate_code(std::span<const tree::Expression* const> forms,
                                          Globals& globals, const source::SourceMap& sources);

// Moves the module to the heap, and returns a procedure of no arguments that runs the forms. May
// raise. A large frame can be run only after the next bounce, or in a new trampoline.
[[nodiscard]] Value instantiate(GeneratedCode& code, ValueMaker& values);

}  // namespace scm2cpp::hosted

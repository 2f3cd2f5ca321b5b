// Visiting the nodes of a core tree, without recursion.
#pragma once

#include <functional>
#include <span>

#include "tree/tree.hpp"

namespace scm2cpp::tree {

// Each node comes before those within it, and those in the order of the source.
void for_each_expression(std::span<const Expression* const> roots,
                         const std::function<void(const Expression&)>& visit);

// Each use of a global variable, by a Reference or an Assign.
void for_each_global(std::span<const Expression* const> roots,
                     const std::function<void(const Variable&)>& visit);

}  // namespace scm2cpp::tree

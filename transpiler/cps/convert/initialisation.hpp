// Works out, for each body and for the top level, when its procedures must exist and which uses of
// its variables might come before their definitions.
//
// A procedure is created just before the first other form that can reach it, so most bodies need
// no assignment and no check at all:
//
//   (define (f) (g))  (define n 1)  (define (g) n)  (f)      n first; then f and g together
//   (define (f) n)  (define m (f))  (define n 1)  m          n is a cell, and f checks it
#pragma once

#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "tree/tree.hpp"

namespace scm2cpp::cps {

struct Initialisation {
  // For a form that is not a procedure definition, the definitions to carry out just before it.
  std::unordered_map<const tree::Expression*, std::vector<const tree::Define*>> procedures_before;
  // Variables that are referred to before they have a value, if only by a closure.
  std::unordered_set<const tree::Variable*> bound_early;
  // The Reference and Assign expressions that might run before their variable's definition, and
  // those variables.
  std::unordered_set<const tree::Expression*> checked_uses;
  std::unordered_set<const tree::Variable*> checked_variables;
  bool may_reenter = false;
};

// True for the definition of a variable that is always one lambda expression's procedure.
[[nodiscard]] bool defines_procedure(const tree::Expression& form);

[[nodiscard]] Initialisation analyse_initialisation(const tree::Program& program);

}  // namespace scm2cpp::cps

#include "cps/operations.hpp"

#include <algorithm>

namespace scm2cpp::cps {
namespace {

constexpr Operation operation_rows[] = {
#define OPERATION(name, behaviour, memory, requirement, operands, result) \
  {#name, Behaviour::behaviour, AliasClass::memory, Requirement::requirement, operands, result},
#include "cps/operations.def"
#undef OPERATION
};

// The optimiser would move a load past a write that did not say what it changes.
constexpr bool names_its_memory(const Operation& operation) {
  const bool touches_memory =
      operation.behaviour == Behaviour::load || operation.behaviour == Behaviour::write;
  return !touches_memory || operation.memory != AliasClass::none;
}
static_assert(std::all_of(std::begin(operation_rows), std::end(operation_rows), names_its_memory));

}  // namespace

const Operation& describe(Op op) { return operation_rows[static_cast<std::size_t>(op)]; }

Representation Operation::operand_representation(std::size_t index) const {
  return Representation(operands[std::min(index, operands.size() - 1)]);
}

Representation Operation::result_representation() const {
  return is_test() ? Representation::value : Representation(result);
}

}  // namespace scm2cpp::cps

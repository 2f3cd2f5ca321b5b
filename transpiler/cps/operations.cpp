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

// What the passes take for granted of every row.
constexpr bool is_coherent(const Operation& row) {
  const bool names_one_class = row.memory != AliasClass::none && row.memory != AliasClass::objects;
  switch (row.behaviour) {
    case Behaviour::load: return names_one_class && !row.operands.empty();
    case Behaviour::write: return names_one_class;
    case Behaviour::pure:
    case Behaviour::boxing:
    case Behaviour::arithmetic: return row.memory == AliasClass::none && !row.operands.empty();
    case Behaviour::make:
    case Behaviour::check:
    case Behaviour::comparison:
    case Behaviour::effect: break;
  }
  return true;
}
static_assert(std::all_of(std::begin(operation_rows), std::end(operation_rows), is_coherent));

}  // namespace

const Operation& describe(Op op) { return operation_rows[static_cast<std::size_t>(op)]; }

Representation Operation::operand_representation(std::size_t index) const {
  return Representation(operands[std::min(index, operands.size() - 1)]);
}

Representation Operation::result_representation() const {
  return is_test() ? Representation::value : Representation(result);
}

}  // namespace scm2cpp::cps

#include "core/memory/roots.hpp"

#include "core/memory/collector.hpp"

namespace scm2cpp {

void add_static_root(Value& variable) { heap().roots.variables.push(&variable); }

void add_static_roots(std::span<Value* const> variables) {
  heap().roots.variables.reserve(heap().roots.variables.size() + variables.size());
  for (Value* const variable : variables) heap().roots.variables.push(variable);
}

void add_constant_root(Value& variable) { heap().roots.constants.push(&variable); }

Root::Root(Value value) noexcept
    : held(value), link_to_here(&heap().roots.newest_handle), next(*link_to_here) {
  if (next != nullptr) next->link_to_here = &next;
  *link_to_here = this;
}

Root::~Root() {
  *link_to_here = next;
  if (next != nullptr) next->link_to_here = link_to_here;
}

struct RootList {
  template <class Visit>
  static void visit_handles(Visit visit) {
    for (Root* root = heap().roots.newest_handle; root != nullptr; root = root->next)
      visit(root->held);
  }
};

void visit_roots(CollectionKind kind, void (*visit)(Value&)) {
  const auto consider = [=](Value& root) {
    if (kind == CollectionKind::major || is_young(Word(root))) visit(root);
  };
  consider(machine.result);
  consider(machine.winders);
  consider(machine.handlers);
  consider(stack().captured);
  for (Value& port : machine.current_ports) consider(port);
  for (Value* const variable : heap().roots.variables) consider(*variable);
  RootList::visit_handles(consider);

  const std::size_t skipped = kind == CollectionKind::minor ? heap().roots.promoted_constants : 0;
  for (Value* const variable : std::span(heap().roots.constants).subspan(skipped))
    consider(*variable);
  heap().roots.promoted_constants = heap().roots.constants.size();
}

}  // namespace scm2cpp

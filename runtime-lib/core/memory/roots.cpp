#include "core/memory/roots.hpp"

#include "core/control/stack.hpp"
#include "core/memory/collector.hpp"

namespace scm2cpp {
namespace {

GrowingArray<Value*> static_roots;
GrowingArray<Value*> constant_roots;
std::size_t promoted_constants = 0;
Root* newest_root = nullptr;

}  // namespace

void add_static_root(Value& variable) { static_roots.push(&variable); }

void add_static_roots(std::span<Value* const> variables) {
  static_roots.reserve(static_roots.size() + variables.size());
  for (Value* const variable : variables) static_roots.push(variable);
}

void add_constant_root(Value& variable) { constant_roots.push(&variable); }

Root::Root(Value value) noexcept : held(value), next(newest_root) {
  if (next != nullptr) next->previous = this;
  newest_root = this;
}

Root::~Root() {
  (previous == nullptr ? newest_root : previous->next) = next;
  if (next != nullptr) next->previous = previous;
}

struct RootList {
  template <class Visit>
  static void visit_handles(Visit visit) {
    for (Root* root = newest_root; root != nullptr; root = root->next) visit(root->held);
  }
};

void visit_roots(Scope scope, void (*visit)(Value&)) {
  const auto consider = [=](Value& root) {
    if (scope == Scope::everything || is_young(Word(root))) visit(root);
  };
  consider(machine.result);
  consider(machine.winders);
  consider(machine.handlers);
  consider(control.captured);
  for (Value& port : machine.current_ports) consider(port);
  for (Value* const variable : static_roots) consider(*variable);
  RootList::visit_handles(consider);

  const std::size_t skipped = scope == Scope::young ? promoted_constants : 0;
  for (Value* const variable : std::span(constant_roots).subspan(skipped)) consider(*variable);
  promoted_constants = constant_roots.size();
}

}  // namespace scm2cpp

// Where interpreted code keeps its global variables, and how it reaches those of compiled code.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <unordered_map>

#include "core/roots.hpp"
#include "expander/tree.hpp"

namespace scm2cpp::hosted {

struct CompiledGlobal;

struct Global {
  Root value{unassigned};
  bool has_definition = false;  // If not, it is unbound rather than not yet initialised.
  // Set if the compiled program has the variable. `value` is then unused.
  CompiledGlobal* compiled = nullptr;
};

// Each holds a procedure. The setter is unbound if the variable cannot be assigned.
struct CompiledGlobal {
  Global getter;
  Global setter;
};

using CompiledGlobals = std::map<std::string, CompiledGlobal, std::less<>>;

class Globals {
 public:
  using CompiledFinder = std::function<CompiledGlobal*(const tree::Variable&)>;

  explicit Globals(CompiledFinder find_compiled = {}) : find_compiled_(std::move(find_compiled)) {}

  // It stays where it is.
  [[nodiscard]] Global& location_of(const tree::Variable& variable) {
    const auto [entry, is_new] = locations_.try_emplace(&variable);
    if (is_new && find_compiled_) entry->second.compiled = find_compiled_(variable);
    return entry->second;
  }

 private:
  CompiledFinder find_compiled_;
  std::unordered_map<const tree::Variable*, Global> locations_;
};

}  // namespace scm2cpp::hosted

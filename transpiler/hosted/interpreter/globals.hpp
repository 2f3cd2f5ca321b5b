// Where interpreted code keeps its global variables, and how it reaches those of compiled code.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <unordered_map>

#include "core/memory/roots.hpp"
#include "tree/tree.hpp"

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
  // Gives the key under which a compiled program would have a variable.
  using KeyFinder = std::function<std::string(const tree::Variable&)>;

  Globals() = default;
  Globals(CompiledGlobals& compiled, KeyFinder key_of)
      : compiled_(&compiled), key_of_(std::move(key_of)) {}

  // It stays where it is.
  [[nodiscard]] Global& location_of(const tree::Variable& variable) {
    const auto [entry, is_new] = locations_.try_emplace(&variable);
    if (is_new && compiled_ != nullptr) entry->second.compiled = find(key_of_(variable));
    return entry->second;
  }

  // The compiled program's own procedure for a primitive that it uses as a value, so that eq? finds
  // it to be one procedure. Null if there is none.
  [[nodiscard]] CompiledGlobal* compiled_procedure(const Primitive& primitive) const {
    return compiled_ == nullptr ? nullptr : find(primitive.name);
  }

 private:
  [[nodiscard]] CompiledGlobal* find(std::string_view key) const {
    const auto found = compiled_->find(key);
    return found == compiled_->end() ? nullptr : &found->second;
  }

  CompiledGlobals* compiled_ = nullptr;
  KeyFinder key_of_;
  std::unordered_map<const tree::Variable*, Global> locations_;
};

}  // namespace scm2cpp::hosted

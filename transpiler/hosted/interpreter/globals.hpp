// Where interpreted code keeps its global variables, and how it reaches those of compiled code.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <unordered_map>

#include "core/memory/roots.hpp"
#include "hosted/interpreter/bytecode.hpp"
#include "scm2cpp/heap.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::hosted {

struct CompiledGlobal;

class Global {
 public:
  // `unassigned` if it has no value.
  [[nodiscard]] Value get() const {
    const Value held = held_.get();
    if (!is_shared_) return held;
    return car_of(held) == held ? unassigned : car_of(held);
  }
  void set(Value value) { is_shared_ ? store(car_of(held_.get()), value) : held_.set(value); }

  // From here on its value is in a location of a compiled script: see
  // expander/eval/open_script.hpp.
  void share(Value location) {
    held_.set(location);
    is_shared_ = true;
  }
  [[nodiscard]] bool is_shared() const { return is_shared_; }

  bool has_definition = false;  // If not, it is unbound rather than not yet initialised.
  bool may_be_set = false;      // There is code that defines or assigns it.
  OverridableCalls calls_in_line;
  // Set if a compiled library has the variable, which then has no value here.
  CompiledGlobal* compiled = nullptr;

 private:
  Root held_{unassigned};
  bool is_shared_ = false;
};

// Either a script's location, or two procedures that reach a library's variable. The setter is
// unbound if that cannot be assigned.
struct CompiledGlobal {
  Global location;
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
    Global*& location = locations_[&variable];
    if (location != nullptr) return *location;
    CompiledGlobal* const compiled = compiled_ == nullptr ? nullptr : find(key_of_(variable));
    if (compiled != nullptr && compiled->location.is_shared())
      return *(location = &compiled->location);
    location = &own_.emplace_back();
    location->compiled = compiled;
    return *location;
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
  std::unordered_map<const tree::Variable*, Global*> locations_;
  std::deque<Global> own_;
};

}  // namespace scm2cpp::hosted

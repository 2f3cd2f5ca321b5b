// How C++ keeps a value alive, and up to date, across a collection.
//
// Every collection visits every root, so keep large tables in Scheme vectors. A root is written
// without store().
#pragma once

#include <span>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// For variables that last as long as the process. Each is added once, and always holds a value.
void add_static_root(Value& variable);
void add_static_roots(std::span<Value* const> variables);
// For one that is set just once, before the next collection. Later minor ones need not visit it.
void add_constant_root(Value& variable);

// A handle, which may live anywhere but in a C++ frame that raising or bouncing would drop. It
// belongs to the Runtime that was running when it was made.
class Root {
 public:
  explicit Root(Value value = false_value) noexcept;
  Root(const Root& other) noexcept : Root(other.held) {}
  Root& operator=(const Root& other) noexcept {
    if (this != &other) held = other.held;
    return *this;
  }
  ~Root();

  [[nodiscard]] Value get() const { return held; }
  void set(Value value) { held = value; }

 private:
  friend struct RootList;

  Value held;
  Root** link_to_here;
  Root* next;
};

}  // namespace scm2cpp

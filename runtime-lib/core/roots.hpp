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
void add_static_roots(std::span<Value* const> variables);  // Keeps the span, not a copy.

// A handle, which may live anywhere but in a C++ frame that raising or bouncing would drop.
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
  friend void visit_roots(void (*visit)(Value&));

  Value held;
  Root* previous = nullptr;
  Root* next;
};

// For the collector.
void visit_roots(void (*visit)(Value&));

}  // namespace scm2cpp

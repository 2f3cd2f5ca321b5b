// What the runtime knows of procedural macros, which only the interpreter runs.
#pragma once

#include <string_view>

#include "scm2cpp/calls.hpp"

namespace scm2cpp {

// Answers (%syntax-op argument ...). The Runtime's syntax_hook is one while a transformer runs.
class SyntaxHook {
 public:
  virtual Value answer(Arguments arguments) = 0;
  virtual void note_path(std::string_view path) = 0;

 protected:
  ~SyntaxHook() = default;
};

// A primitive calls this with a path that it reads or tests for. If a transformer is running, the
// program depends on that file.
void note_path_consulted(std::string_view path);

// To a transformer, an identifier is a number that the expander chose. It is held among the
// constants of value.hpp, above those with names, so that eq? tells identifiers apart.
inline constexpr Word first_identifier = 0x100;

constexpr Value make_identifier(std::size_t index) {
  return Value((first_identifier + index) << 8 | (Word(false_value) & 0xFF));
}
constexpr bool is_identifier(Value value) {
  return (Word(value) & 0xFF) == (Word(false_value) & 0xFF) && Word(value) >> 8 >= first_identifier;
}
constexpr std::size_t identifier_index(Value identifier) {
  return (Word(identifier) >> 8) - first_identifier;
}

}  // namespace scm2cpp

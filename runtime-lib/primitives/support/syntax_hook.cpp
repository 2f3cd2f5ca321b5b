#include "primitives/support/syntax_hook.hpp"

#include "core/runtime.hpp"

namespace scm2cpp {

void note_path_consulted(std::string_view path) {
  if (SyntaxHook* const hook = runtime().syntax_hook) hook->note_path(path);
}

}  // namespace scm2cpp

namespace scm2cpp::primitives {

Value syntax_operation(Arguments arguments) {
  SyntaxHook* const hook = runtime().syntax_hook;
  return hook == nullptr ? false_value : hook->answer(arguments);
}

}  // namespace scm2cpp::primitives

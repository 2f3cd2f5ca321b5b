#include "primitives/support/syntax_hook.hpp"

namespace scm2cpp {

Value (*syntax_hook)(Arguments arguments) = nullptr;

namespace primitives {

Value syntax_operation(Arguments arguments) {
  return syntax_hook == nullptr ? false_value : syntax_hook(arguments);
}

}  // namespace primitives
}  // namespace scm2cpp

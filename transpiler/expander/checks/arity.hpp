// The numbers of arguments that a procedure takes, in words.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace scm2cpp::expander {

struct Arity {
  std::size_t least;
  std::size_t most;  // Or Primitive::unlimited.
};

// Such as "1 or at least 3 arguments".
[[nodiscard]] std::string describe_arities(const std::vector<Arity>& arities);

}  // namespace scm2cpp::expander

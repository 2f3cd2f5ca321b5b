#include "core/on_demand.hpp"

#include <cstdlib>

#include "core/fatal.hpp"

namespace scm2cpp {

std::byte* allocate_part(std::size_t bytes) {
  auto* const block = static_cast<std::byte*>(std::malloc(bytes));
  if (block == nullptr) fatal_error({"out of memory"});
  return block;
}

}  // namespace scm2cpp

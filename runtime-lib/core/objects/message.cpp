#include "core/objects/message.hpp"

#include <algorithm>

#include "core/objects/strings.hpp"

namespace scm2cpp {

std::string_view join_text(std::initializer_list<std::string_view> pieces) {
  std::size_t size = 0;
  for (const std::string_view piece : pieces) size += piece.size();
  char* const start = allocate_scratch(size);
  char* next = start;
  for (const std::string_view piece : pieces) next = std::copy(piece.begin(), piece.end(), next);
  return {start, size};
}

}  // namespace scm2cpp

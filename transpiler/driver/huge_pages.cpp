#include "driver/huge_pages.hpp"

#include <algorithm>

#include "platform/huge_pages.hpp"

namespace scm2cpp::driver {

void prefer_huge_pages(std::size_t source_bytes) {
  // The bytes that the passes allocate for each byte of source, with some to spare.
  constexpr std::size_t expansion = 256;
  advise_huge_pages_for_malloc(std::clamp(source_bytes * expansion, 16 * megabyte, 256 * megabyte));
}

}  // namespace scm2cpp::driver

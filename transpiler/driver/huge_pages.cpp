#include "driver/huge_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace scm2cpp::driver {

void prefer_huge_pages(std::size_t source_bytes) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // What the passes take for each byte of source, with something to spare.
  constexpr std::size_t expansion = 256;
  const std::size_t stretch =
      std::clamp<std::size_t>(source_bytes * expansion, 16 << 20, 256 << 20);
  // Large blocks come from the heap too, and what is freed at its end stays there.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(4 * stretch));
  // The block makes the heap grow without being touched, and then is there for what follows.
  char* const block = static_cast<char*>(std::malloc(stretch));
  if (block == nullptr) return;
  const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::uintptr_t to_boundary = page - reinterpret_cast<std::uintptr_t>(block) % page;
  madvise(block + to_boundary, stretch - page, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace scm2cpp::driver

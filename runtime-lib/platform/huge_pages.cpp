#include "platform/huge_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace scm2cpp {

void advise_huge_pages([[maybe_unused]] Word start, [[maybe_unused]] Word end) {
#ifdef MADV_HUGEPAGE
  const Word first = round_up_to_huge_page(start);
  const Word last = end & ~(huge_page_bytes - 1);
  if (first < last) madvise(reinterpret_cast<char*>(first), last - first, MADV_HUGEPAGE);
#endif
}

void advise_huge_pages_for_malloc([[maybe_unused]] std::size_t bytes) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // Large blocks come from the heap too, and what is freed at its end is not given back.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(4 * bytes));
  // Allocating the block grows the heap without touching it. Later allocations reuse the space.
  char* const block = static_cast<char*>(std::malloc(bytes));
  if (block == nullptr) return;
  const auto page = static_cast<Word>(sysconf(_SC_PAGESIZE));
  const Word to_boundary = page - reinterpret_cast<Word>(block) % page;
  madvise(block + to_boundary, bytes - page, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace scm2cpp

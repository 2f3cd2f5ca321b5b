#include "core/memory/region.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <bit>

namespace scm2cpp {
namespace {

constexpr std::size_t headroom_bytes = 32 * megabyte;
constexpr int private_memory = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;

// The lower half of the address space is cut into slots, of which the upper ones are tried.
constexpr std::size_t slot_count = 64;
constexpr std::size_t slots_to_try = 40;
std::size_t slots_tried = 0;

constexpr Word round_to_huge_page(Word size) {
  return (size + huge_page_bytes - 1) & ~(huge_page_bytes - 1);
}

char* as_pointer(Word address) { return reinterpret_cast<char*>(address); }

// Maps the range if nothing else is there.
bool map_vacant(Word address, std::size_t bytes) {
  auto* const got = mmap(as_pointer(address), bytes, PROT_READ | PROT_WRITE, private_memory, -1, 0);
  if (got == as_pointer(address)) return true;
  if (got != MAP_FAILED) munmap(got, bytes);
  return false;
}

bool map_over(Word address, std::size_t bytes, int protection) {
  return mmap(as_pointer(address), bytes, protection, private_memory | MAP_FIXED, -1, 0) !=
         MAP_FAILED;
}

}  // namespace

bool Region::find_place() {
  constexpr std::size_t skipped = huge_page_bytes - small_page_part_bytes;
  const Word half = std::bit_floor(reinterpret_cast<Word>(__builtin_frame_address(0)));
  while (slots_tried < slots_to_try) {
    // AMD's caches tell lines apart by the low 28 bits of their addresses. The first words of each
    // region are its busiest, and would keep evicting each other if they agreed in those.
    const std::size_t stagger = ++slots_tried * huge_page_bytes;
    most = half / slot_count - stagger;
    start = half - slots_tried * (half / slot_count) + stagger + skipped;
    if (map_vacant(start, small_page_part_bytes)) return true;
  }
  // Something, such as ThreadSanitizer, dictates the layout. Reserve a range after all.
  for (most = std::size_t{1} << 35; most >= 256 * megabyte; most /= 2) {
    auto* const range = mmap(nullptr, most + 2 * huge_page_bytes, PROT_NONE, private_memory, -1, 0);
    if (range == MAP_FAILED) continue;
    start = round_to_huge_page(reinterpret_cast<Word>(range)) + skipped;
    is_reserved = true;
    return map_over(start, small_page_part_bytes, PROT_READ | PROT_WRITE);
  }
  return false;
}

bool Region::map(std::size_t bytes, Need need) {
  if (mapped == 0) {
    if (!find_place()) return false;
    mapped = small_page_part_bytes;
    if (bytes <= mapped) return true;
  }
  if (bytes > most - 2 * headroom_bytes) return false;
  const Word end = start + mapped;
  const std::size_t more = round_to_huge_page(start + bytes) - end;
  if (is_reserved) {
    if (!map_over(end, more, PROT_READ | PROT_WRITE)) return false;
  } else {
    const std::size_t headroom = need == Need::ordinary ? headroom_bytes : 0;
    if (!map_vacant(end, more + headroom)) return false;
    if (headroom != 0) munmap(as_pointer(end + more), headroom);
  }
  prefer_huge_pages(end, end + more);
  mapped += more;
  return true;
}

void Region::shrink(std::size_t bytes) {
  const std::size_t kept = round_to_huge_page(start + bytes) - start;
  if (kept >= mapped) return;
  if (is_reserved) {
    map_over(start + kept, mapped - kept, PROT_NONE);
  } else {
    munmap(as_pointer(start + kept), mapped - kept);
  }
  mapped = kept;
}

void prefer_huge_pages([[maybe_unused]] Word start, [[maybe_unused]] Word end) {
#ifdef MADV_HUGEPAGE
  const Word first = round_to_huge_page(start);
  const Word last = end & ~(huge_page_bytes - 1);
  if (first < last) madvise(as_pointer(first), last - first, MADV_HUGEPAGE);
#endif
}

}  // namespace scm2cpp

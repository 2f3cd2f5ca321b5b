#include "platform/region.hpp"

#include <sys/mman.h>

#include <bit>

#include "platform/huge_pages.hpp"

#ifdef __linux__
#include <sys/auxv.h>
#endif

namespace scm2cpp {
namespace {

// A region stops this far short of its span, which leaves room to try for the headroom.
constexpr std::size_t unused_end_bytes = 64 * megabyte;
constexpr int private_memory = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;

// Linux leaves the lower half of the address space all but empty. It is cut into slots, of which
// the upper ones are tried. Other systems put the stack and libraries at low addresses.
constexpr std::size_t slot_count = 64;
#ifdef __linux__
constexpr std::size_t slots_to_try = 40;
// An address in the process's first stack, which is at the top. The caller's own stack may be a
// fiber's, and lie anywhere.
Word highest_address() { return getauxval(AT_RANDOM); }
#else
constexpr std::size_t slots_to_try = 0;
Word highest_address() { return 0; }
#endif

// A region starts this far into a huge page, so that its small pages end where the next begins.
constexpr std::size_t skipped_bytes = huge_page_bytes - small_page_part_bytes;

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

bool Region::take_vacant_slot(PlaceSearch& search) {
  const Word half = std::bit_floor(highest_address());
  while (half != 0 && search.slots_tried != slots_to_try) {
    const std::size_t slot = ++search.slots_tried;
    // AMD's caches tell lines apart by the low 28 bits of their addresses. The first words of each
    // region are its busiest, and would keep evicting each other if they agreed in those bits.
    const std::size_t stagger = slot * huge_page_bytes;
    most = half / slot_count - stagger;
    start = half - slot * (half / slot_count) + stagger + skipped_bytes;
    if (map_vacant(start, small_page_part_bytes)) return true;
  }
  return false;
}

bool Region::reserve_range() {
  for (most = std::size_t{1} << 35; most >= 256 * megabyte; most /= 2) {
    auto* const range = mmap(nullptr, most + 2 * huge_page_bytes, PROT_NONE, private_memory, -1, 0);
    if (range == MAP_FAILED) continue;
    start = round_up_to_huge_page(reinterpret_cast<Word>(range)) + skipped_bytes;
    is_reserved = true;
    return map_over(start, small_page_part_bytes, PROT_READ | PROT_WRITE);
  }
  return false;
}

// Even on Linux no slot may be vacant, if something such as ThreadSanitizer dictates the layout.
bool Region::place(PlaceSearch& search) {
  if (!take_vacant_slot(search) && !reserve_range()) return false;
  mapped = small_page_part_bytes;
  return true;
}

bool Region::map(std::size_t bytes, Need need) {
  if (bytes > most - unused_end_bytes) return false;
  const Word end = start + mapped;
  const std::size_t more = round_up_to_huge_page(start + bytes) - end;
  if (is_reserved) {
    if (!map_over(end, more, PROT_READ | PROT_WRITE)) return false;
  } else {
    const std::size_t headroom = headroom_for(need);
    if (!map_vacant(end, more + headroom)) return false;
    if (headroom != 0) munmap(as_pointer(end + more), headroom);
  }
  advise_huge_pages(end, end + more);
  mapped += more;
  return true;
}

void Region::shrink(std::size_t bytes) {
  const std::size_t kept = round_up_to_huge_page(start + bytes) - start;
  if (kept >= mapped) return;
  if (is_reserved) {
    map_over(start + kept, mapped - kept, PROT_NONE);
  } else {
    munmap(as_pointer(start + kept), mapped - kept);
  }
  mapped = kept;
}

}  // namespace scm2cpp

#include "platform/address_space.hpp"

#include <sys/mman.h>

#include <algorithm>

#include "platform/memory_limits.hpp"
#include "platform/sizes.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace scm2cpp {

std::size_t headroom_for(Need need) {
  if (need == Need::urgent) return 0;
  // A limit that leaves little beyond what a program needs to start gives up half of that.
  constexpr std::size_t starting_megabytes = 46;
  const std::size_t limit = std::max(address_space_limit() / megabyte, starting_megabytes);
  // The collector's tables grow with the data, and must be able to double.
  const std::size_t wanted = std::clamp<std::size_t>(limit / 12, 12, 32);
  const std::size_t megabytes = std::min((limit - starting_megabytes) / 2, wanted);
  return megabytes * megabyte >> static_cast<unsigned>(need);
}

bool has_address_space(std::size_t bytes) {
  if (bytes == 0) return true;
  Value* const trial = map_pages(bytes);
  if (trial != nullptr) unmap_pages(trial, bytes);
  return trial != nullptr;
}

Value* map_pages(std::size_t bytes) {
  auto* const start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return start == MAP_FAILED ? nullptr : static_cast<Value*>(start);
}

void unmap_pages(Value* start, std::size_t bytes) { munmap(start, bytes); }

std::size_t malloc_free_bytes() {
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
  return mallinfo2().fordblks;
#else
  return 0;
#endif
}

void trim_malloc() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace scm2cpp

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
  const std::size_t megabytes =
      std::clamp<std::size_t>(address_space_limit() / 8 / megabyte, 12, 32);
  return (megabytes >> static_cast<unsigned>(need)) * megabyte;
}

bool has_address_space(std::size_t bytes) {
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

void trim_malloc() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace scm2cpp

// Sharing out a limited address space, so that some is left for the handler of "out of memory".
#pragma once

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// How badly memory is needed. Each may use some of the headroom that those before it must leave.
enum class Need : std::uint8_t {
  ordinary,
  pressing,  // Memory has run out once.
  dire,      // It has run out again.
  urgent,    // May take the last of the address space.
};

[[nodiscard]] std::size_t headroom_for(Need need);

// Whether this many more bytes could be mapped.
[[nodiscard]] bool has_address_space(std::size_t bytes);

// Zeroed pages, or null. Unlike a block from malloc, they go back to the system when freed.
[[nodiscard]] Value* map_pages(std::size_t bytes);
void unmap_pages(Value* start, std::size_t bytes);

// What malloc has from the system and has not handed out, or zero if it cannot say.
[[nodiscard]] std::size_t malloc_free_bytes();

// Has malloc give back what it can.
void trim_malloc();

}  // namespace scm2cpp

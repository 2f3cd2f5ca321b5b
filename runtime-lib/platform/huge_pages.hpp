// Asking for huge pages. It is only advice, and does nothing where the system cannot take it.
#pragma once

#include "platform/sizes.hpp"
#include "scm2cpp/value.hpp"

namespace scm2cpp {

inline constexpr std::size_t huge_page_bytes = 2 * megabyte;

constexpr Word round_up_to_huge_page(Word address) {
  return (address + huge_page_bytes - 1) & ~(huge_page_bytes - 1);
}

// Asks for huge pages wherever whole ones fit between the two addresses.
void advise_huge_pages(Word start, Word end);

// Asks for the next `bytes` of malloc's heap to be in huge pages. This changes how malloc works
// for the whole process, so it is for a program of ours and never for a library.
void advise_huge_pages_for_malloc(std::size_t bytes);

}  // namespace scm2cpp

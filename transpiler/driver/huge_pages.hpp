// Transpiling touches much fresh memory once, so page faults are a third of a short run's time.
#pragma once

#include <cstddef>

namespace scm2cpp::driver {

// Asks for the next stretch of malloc's heap to be in huge pages. It is only advice, and does
// nothing where the C library or the kernel cannot take it.
void prefer_huge_pages(std::size_t source_bytes);

}  // namespace scm2cpp::driver

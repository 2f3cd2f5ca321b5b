// The runtime's half of a detour; scm2cpp/detours.hpp says what that is.
#pragma once

namespace scm2cpp {

// Does nothing, but calling it makes the linker take the stub from the archive. Only assembly calls
// the stub itself, and a link-time optimiser does not see such calls.
void link_detour_stub();

}  // namespace scm2cpp

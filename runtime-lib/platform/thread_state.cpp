#include "platform/thread_state.hpp"

namespace scm2cpp {

constinit thread_local ThreadState this_thread;

}  // namespace scm2cpp

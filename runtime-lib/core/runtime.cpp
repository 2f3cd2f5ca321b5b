#include "core/runtime.hpp"

namespace scm2cpp {
namespace {

constinit Runtime main_runtime;

}  // namespace

constinit Machine machine{.runtime = &main_runtime};

Runtime& switch_runtime(Runtime& next) {
  Runtime& former = runtime();
  former.saved_registers = machine;
  machine = next.saved_registers;
  machine.runtime = &next;
  return former;
}

}  // namespace scm2cpp

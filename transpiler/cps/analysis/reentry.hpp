// Which calls might return more than once, because a continuation is captured during them.
#pragma once

#include <utility>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

class Reentry {
 public:
  // A handler may capture the continuation of an error, but cannot return to what failed.
  explicit Reentry(const Program& program) : program_(program) {
    if (!program.may_reenter) return;
    IdMap<FunctionId, std::vector<FunctionId>> callers(program.function_count());
    std::vector<FunctionId> pending;
    for (const FunctionId id : program.live) {
      for (const Block& block : program[id].blocks) {
        const Transfer& call = block.transfer;
        if (call.kind == TransferKind::call) pending.push_back(id);
        if (call.kind != TransferKind::known_call) continue;
        callers[program.function_of(call.operands[0])].push_back(id);
      }
    }
    while (!pending.empty()) {
      const FunctionId id = pending.back();
      pending.pop_back();
      if (std::exchange(may_capture_[id], true)) continue;
      pending.insert(pending.end(), callers[id].begin(), callers[id].end());
    }
  }

  [[nodiscard]] bool may_return_twice(const Transfer& call) const {
    if (!program_.may_reenter || !call.is_call() || call.is_tail_call()) return false;
    return call.kind == TransferKind::call || may_capture_[program_.function_of(call.operands[0])];
  }

 private:
  const Program& program_;
  IdMap<FunctionId, bool> may_capture_;
};

}  // namespace scm2cpp::cps

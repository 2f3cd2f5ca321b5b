// A walk over the live functions that asks for their memory ahead of time. The walks that follow
// every pass do little work for each instruction, and would spend their time waiting for it.
#pragma once

#include "cps/ir.hpp"

namespace scm2cpp::cps {

// g++ would take a function of nothing but prefetches to have no effect, and drop calls of it.
template <class Item>
[[gnu::always_inline]] inline void prefetch(const std::vector<Item>& items) {
  constexpr std::size_t cache_line = 64;
  const auto* bytes = reinterpret_cast<const char*>(items.data());
  for (std::size_t at = 0; at < items.size() * sizeof(Item); at += cache_line)
    __builtin_prefetch(bytes + at);
}

// Each level of a function is fetched one step before the level that it points to.
template <class ProgramType, class Visit>
void for_each_live_function(ProgramType& program, Visit visit) {
  const std::vector<FunctionId>& live = program.live;
  for (std::size_t i = 0; i < live.size(); ++i) {
    if (i + 3 < live.size()) {
      __builtin_prefetch(&program[live[i + 3]].blocks);
      prefetch(program[live[i + 2]].blocks);
      for (const Block& block : program[live[i + 1]].blocks) prefetch(block.instructions);
    }
    visit(program[live[i]]);
  }
}

}  // namespace scm2cpp::cps

// Copies the body of one function into another, in place of a call.
#pragma once

#include <optional>
#include <span>
#include <unordered_map>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

// Makes code that was in a function of its own leave as a call to that function would have:
// through `continuation`, which takes the result, or by returning if there is none.
void redirect_exit(Program& program, Function& host, Label block,
                   std::optional<Label> continuation);

// Records in sites that their code was inlined at a call, so that backtraces still show it.
class SiteInliner {
 public:
  SiteInliner(Program& program, SiteId call) : program_(program), call_(call) {}
  void relocate(Block& block);

 private:
  SiteId relocate(SiteId site);

  Program& program_;
  SiteId call_;
  std::unordered_map<SiteId, SiteId> sites_;
};

// Replaces the known call that ends a block of `host` by a copy of `callee`, which need not be the
// function that is called and must not be the host. Every variable and function that the copy
// binds is new. The copy's blocks come after all others.
void inline_call(Program& program, Function& host, Label caller, const Function& callee);

}  // namespace scm2cpp::cps

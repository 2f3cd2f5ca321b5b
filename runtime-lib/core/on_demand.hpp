// A part of the Runtime that is made when it is first used.
//
// The Runtime needs only a declaration of the part's type, so a program links none of its code and
// spends no memory on it unless it uses it.
#pragma once

#include <new>

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// Memory from malloc, since `operator new` would link the C++ library into every program.
[[nodiscard]] std::byte* allocate_part(std::size_t bytes);

template <class State>
class OnDemand {
 public:
  // These never raise. They end the process if there is no memory for the part.
  SCM2CPP_INLINE State& operator*() { return SCM2CPP_LIKELY(is_made()) ? *state_ : make(); }
  SCM2CPP_INLINE State* operator->() { return &**this; }

  [[nodiscard]] SCM2CPP_INLINE bool is_made() const { return state_ != nullptr; }

 private:
  SCM2CPP_COLD State& make() {
    state_ = new (allocate_part(sizeof(State))) State;
    return *state_;
  }

  State* state_ = nullptr;
};

}  // namespace scm2cpp

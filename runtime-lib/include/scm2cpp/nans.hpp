// The one case in which two different words that are not pointers are `eqv?`.
#pragma once

#include "scm2cpp/value.hpp"

namespace scm2cpp {

// Arithmetic gives a quiet NaN with no payload, but its sign depends on the processor, and on
// whether the C++ compiler folded the operation. Both print as +nan.0, so they must be `eqv?`.
SCM2CPP_INLINE bool is_plain_nan(Value value) {
  const Word sign_bit = Word(self_tag(0.0)) ^ Word(self_tag(-0.0));
  return SCM2CPP_UNLIKELY((Word(value) | sign_bit) ==
                          (Word(self_tag(__builtin_nan(""))) | sign_bit));
}

SCM2CPP_INLINE bool are_plain_nans(Value left, Value right) {
  return is_plain_nan(left) && is_plain_nan(right);
}

}  // namespace scm2cpp

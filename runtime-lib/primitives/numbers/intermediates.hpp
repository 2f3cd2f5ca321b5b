// Frees the intermediate results of a fold over any number of numbers.
#pragma once

#include <initializer_list>

#include "core/memory/allocation_mark.hpp"
#include "scm2cpp/heap.hpp"

namespace scm2cpp {

class Intermediates {
 public:
  // Returns the number, or a copy of it. All else that has been allocated since this object was
  // made may be gone afterwards.
  [[nodiscard]] SCM2CPP_INLINE Value drop_all_but(Value number) {
    return heap_low() ? drop_slowly(number) : number;
  }
  // The same for several numbers, which it updates.
  SCM2CPP_INLINE void drop_all_but(std::initializer_list<Value*> numbers) {
    if (heap_low()) drop_slowly(numbers);
  }

 private:
  SCM2CPP_COLD Value drop_slowly(Value number);
  SCM2CPP_COLD void drop_slowly(std::initializer_list<Value*> numbers);

  AllocationMark mark_;
};

}  // namespace scm2cpp

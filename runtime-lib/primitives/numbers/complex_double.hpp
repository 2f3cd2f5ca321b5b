// Conversions to and from std::complex, whose functions we use.
#pragma once

#include <complex>

#include "primitives/numbers/complex.hpp"
#include "primitives/numbers/exactness.hpp"

namespace scm2cpp {

using ComplexDouble = std::complex<double>;

inline ComplexDouble to_complex_double(Value number) {
  return {to_double(real_part_of(number)), to_double(imaginary_part_of(number))};
}

inline Value from_complex_double(ComplexDouble number) {
  return make_inexact_complex(number.real(), number.imag());
}

}  // namespace scm2cpp

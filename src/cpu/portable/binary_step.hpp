// binary_step() of cpu/contract-inl.hpp, in plain C++. A compiler turns several choices on one comparison
// into a branch, which would be mispredicted half the time. So opaque() hides that they are one.
#pragma once

#include <algorithm>

#include "base/opaque.hpp"
#include "cpu/portable/words.hpp"

JACOBI_BACKEND_BEGIN

JACOBI_INLINE Limb binary_step(Limb& a, Limb& b) {
  const Limb twos = count_twos(a - b);
  const Limb kind = 2 * twos + (a < b ? 1 : 0);
  const Limb larger = opaque(std::max(opaque(a), b));
  b = opaque(std::min(a, b));
  a = (larger - b) >> twos;
  return kind;
}

JACOBI_INLINE Limb binary_step(Limb& a, Limb& b, Limb& a_row, Limb& b_row, Limb& shifts) {
  const Limb twos = count_twos(a - b);
  const Limb sum = a_row + b_row;
  b_row = opaque(a < opaque(b) ? a_row : b_row) << twos;
  a_row = sum;
  shifts = opaque(shifts + twos);
  binary_step(a, b);
  return twos;
}

JACOBI_BACKEND_END

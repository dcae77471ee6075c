// The schoolbook product, row by row: each limb of b adds its multiple of a.
// Needs a backend's add_multiple().
#pragma once

#include "base/span.hpp"

JACOBI_BACKEND_BEGIN

inline void multiply_by_rows(Limbs product, ConstLimbs a, ConstLimbs b) {
  for (Limb& limb : product.first(a.size())) limb = 0;
  for (size_t i = 0; i < b.size(); ++i) {
    product[a.size() + i] = add_multiple(&product[i], &product[i], a.data(), a.size(), b[i], 0);
  }
}

JACOBI_BACKEND_END

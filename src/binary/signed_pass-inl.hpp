// The binary algorithm's matrix pass. Needs a backend's word operations.
#pragma once

#include "base/span.hpp"
#include "base/word_matrix.hpp"

JACOBI_BACKEND_BEGIN

// x = (m00 x - m01 y) / B and y = (m11 y - m10 x) / B, where B = 2^64. The divisions are exact, the results
// are natural and no longer, and each row of m sums to at most B.
//
// Over n limbs, -y is ~y + 1 - B^n. So a subtracted product takes the complement of its number, and its
// factor is added below the lowest limb and taken from above the highest.
JACOBI_INLINE void apply_and_drop_limb(const WordMatrix& m, Limbs x, Limbs y) {
  Limb x_carry = m.m01;
  Limb y_carry = m.m10;
  [[maybe_unused]] const Limb x_dropped = add_products(m.m00, x[0], m.m01, ~y[0], x_carry);
  [[maybe_unused]] const Limb y_dropped = add_products(m.m11, y[0], m.m10, ~x[0], y_carry);
  JACOBI_ASSERT(x_dropped == 0 && y_dropped == 0);
  for (size_t i = 1; i < x.size(); ++i) {
    const Limb x_limb = x[i];
    const Limb y_limb = y[i];
    x[i - 1] = add_products(m.m00, x_limb, m.m01, ~y_limb, x_carry);
    y[i - 1] = add_products(m.m11, y_limb, m.m10, ~x_limb, y_carry);
  }
  JACOBI_ASSERT(x_carry >= m.m01 && y_carry >= m.m10);
  x.back() = x_carry - m.m01;
  y.back() = y_carry - m.m10;
}

JACOBI_BACKEND_END

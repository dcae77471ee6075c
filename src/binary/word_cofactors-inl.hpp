// The extended GCD of two words by the binary algorithm. Needs a backend's word operations.
// The steps find a cofactor times a power of two, which Montgomery's reduction then removes.
// docs/internals/binary.md has the invariants and the bounds. Nothing branches but the end of the loop.
#pragma once

#include "binary/kernels.hpp"

JACOBI_BACKEND_BEGIN

// x / 2^twos modulo an odd m, in [0, m), for x <= m and 0 < twos < 64. `inverse` is 1/m modulo 2^64.
JACOBI_INLINE Limb halved(Limb x, Limb twos, Limb m, Limb inverse) {
  const Limb top = x >> twos;
  const Limb taken = wide_product((x << (kLimbBits - twos)) * inverse, m).high;
  return top - taken + (m & (0 - Limb{top < taken}));
}

// See BinaryKernels::word_cofactors.
inline WordCofactors word_cofactors(Limb x, Limb y) {
  // Without their common twos, one of the numbers is odd. That is the modulus m, and u is the other.
  const Limb common_twos = count_twos(x | y);
  Limb u = x >> common_twos;
  Limb m = y >> common_twos;
  const Limb u_is_y = 1 - m % 2;
  move_if_below(0, u_is_y, Move{u, m}, Move{m, u});
  const Limb inverse = inverse_mod_radix(m);

  // Modulo m, 2^twos a is a_row u and 2^twos b is -b_row u. An exchange changes both signs.
  Limb twos = count_twos(u);
  Limb a = u >> twos;
  Limb b = m;
  Limb a_row = 1;
  Limb b_row = 0;
  Limb exchanges = 0;
  while (a != b) {
    exchanges += a < b ? 1 : 0;
    binary_step(a, b, a_row, b_row, twos);
    JACOBI_ASSERT(Wide{a} * b_row + Wide{b} * a_row == m);
  }

  // Now a is the GCD, and the rows sum to m / a. u's cofactor counts modulo that.
  const Limb period = a_row + b_row;
  JACOBI_ASSERT(twos >= 1 && twos <= 2 * (kLimbBits - 1));
  Limb of_u = halved(a_row, twos - twos / 2, period, inverse * a);
  if (twos > 1) of_u = halved(of_u, twos / 2, period, inverse * a);

  // Euclid's is the one nearest to zero, and if it is zero, m's is the positive one.
  Limb u_is_positive = 1 - exchanges % 2;
  move_if_below(period / 2, of_u, Move{of_u, period - of_u}, Move{u_is_positive, 1 - u_is_positive});
  u_is_positive &= Limb{of_u != 0};
  Limb of_m = (of_u * u + a - (2 * a & (0 - u_is_positive))) * inverse;
  move_if_below(0, u_is_y, Move{of_u, of_m}, Move{of_m, of_u});
  return {a << common_twos, of_u, of_m, u_is_positive ^ u_is_y};
}

JACOBI_BACKEND_END

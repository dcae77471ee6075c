// Adds coefficients, given by their digits in the mixed radix of the primes, to a number.
#pragma once

#include "kernels/primes.hpp"
#include "kernels/span.hpp"

JACOBI_SET_BEGIN

// Digits of a run of coefficients: coefficient i is d[0][i] + p0 (d[1][i] + p1 (d[2][i] + ...)).
template <size_t kCount>
struct MixedRadixRun {
  alignas(64) Limb d[kCount][kRecombineStep];
};

// Adds coefficient i at limb i, for `first` <= i < sum.size(), and returns the carry. A coefficient is below
// 2^156 (see primes.hpp), so its quotient by p0 fits two limbs.
template <size_t kCount>
JACOBI_INLINE Wide add_coefficients(Limbs sum, const MixedRadixRun<kCount>& run, Wide carry,
                                    size_t first = 0) {
  for (size_t i = first; i < sum.size(); ++i) {
    Wide upper = run.d[kCount - 1][i];
    JACOBI_UNROLL
    for (size_t k = kCount - 2; k > 0; --k) upper = upper * kPrimes[k].value + run.d[k][i];
    const Wide bottom = Wide{low(upper)} * kPrimes[0].value + run.d[0][i] + sum[i] + carry;
    sum[i] = low(bottom);
    carry = Wide{high(upper)} * kPrimes[0].value + high(bottom);
  }
  return carry;
}

JACOBI_SET_END

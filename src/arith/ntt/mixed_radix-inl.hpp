// Adds coefficients, given by their digits in the mixed radix of the primes, to a number.
#pragma once

#include "arith/ntt/primes.hpp"
#include "base/span.hpp"

JACOBI_BACKEND_BEGIN

// Coefficients return to limbs in runs of at most this many.
inline constexpr size_t kRunLength = 256;

// The digits of a run: coefficient i is digit(0, i) + p0 (digit(1, i) + p1 (digit(2, i) + ...)).
template <size_t kCount>
struct MixedRadixRun {
  Limb* words;

  JACOBI_INLINE Limb* digit(size_t k, size_t i) const { return words + k * kRunLength + i; }
  JACOBI_INLINE MixedRadixRun from(size_t i) const { return {words + i}; }
};

// Adds coefficient i at limb i, and returns the carry. A coefficient is below 2^156 (see primes.hpp), so its
// quotient by p0 fits two limbs.
template <size_t kCount>
[[gnu::noinline]] Wide add_coefficients(Limbs sum, MixedRadixRun<kCount> run, Wide carry) {
  Limb owed = low(carry);
  Limb owed_next = high(carry);
  for (size_t i = 0; i < sum.size(); ++i) {
    TwoLimbs upper =
        wide_product(*run.digit(kCount - 1, i), kPrimes[kCount - 2].value) + *run.digit(kCount - 2, i);
    JACOBI_UNROLL
    for (size_t k = kCount - 3; k > 0; --k)
      upper = TwoLimbs(join(upper.high, upper.low) * kPrimes[k].value) + *run.digit(k, i);
    const TwoLimbs bottom = wide_product(upper.low, kPrimes[0].value) + *run.digit(0, i) + sum[i] + owed;
    const TwoLimbs top = wide_product(upper.high, kPrimes[0].value) + (bottom.high + owed_next);
    sum[i] = bottom.low;
    owed = top.low;
    owed_next = top.high;
  }
  return join(owed_next, owed);
}

JACOBI_BACKEND_END

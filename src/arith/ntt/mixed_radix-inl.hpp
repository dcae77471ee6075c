// The last step from residues to limbs: adds coefficients to a number, given their digits in the mixed radix
// p0, p1, ... of the primes. Needs a backend's target.hpp.
#pragma once

#include "arith/ntt/primes.hpp"
#include "base/span.hpp"

JACOBI_BACKEND_BEGIN

// Coefficients are converted in runs of at most this many, so that their digits stay in the cache.
inline constexpr size_t kRunLength = 256;

// The digits of a run: coefficient i is digit(0, i) + p0 (digit(1, i) + p1 (digit(2, i) + ...)).
template <size_t kCount>
struct MixedRadixRun {
  Limb* words;

  JACOBI_INLINE Limb* digit(size_t k, size_t i) const { return words + k * kRunLength + i; }
  JACOBI_INLINE MixedRadixRun from(size_t i) const { return {words + i}; }
};

// Adds coefficient i at limb i of the sum, and `carry` at limb 0. Returns the carry out. Horner's rule gives
// each coefficient. That is below 2^156 (see primes.hpp), so two limbs hold it until the last step, by p0.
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

// add_coefficients() of arith/ntt/mixed_radix-inl.hpp for three primes, eight coefficients at a time.
// Needs the Field of this folder.
#pragma once

#include "arith/ntt/mixed_radix-inl.hpp"
#include "cpu/avx512/digits.hpp"

JACOBI_BACKEND_BEGIN

struct ThreeLimbs {
  Vector bottom, middle, top;
};

// x0 + p0 x1 + p0 p1 x2, first in radix 2^52 and then in limbs.
JACOBI_INLINE ThreeLimbs evaluate(Vector x0, Vector x1, Vector x2) {
  constexpr Wide kWeight = Wide{kPrimes[0].value} * kPrimes[1].value;
  const Vector p0 = splat(kPrimes[0].value);
  const Vector weight_low = splat(low(kWeight));
  const Vector weight_high = splat(low(kWeight >> 52));
  const Vector mask = splat((Limb{1} << 52) - 1);
  const Vector d0 = plus_low(plus_low(x0, x1, p0), x2, weight_low);
  const Vector d1 = plus(plus_low(plus_high(plus_high(zeros(), x1, p0), x2, weight_low), x2, weight_high),
                         _mm512_srli_epi64(d0, 52));
  const Vector d2 = plus_high(_mm512_srli_epi64(d1, 52), x2, weight_high);
  return {(d0 & mask) | _mm512_slli_epi64(d1, 52),
          _mm512_srli_epi64(d1 & mask, 12) | _mm512_slli_epi64(d2, 40), _mm512_srli_epi64(d2, 24)};
}

// x += y, counting each lane's overflow in `overflows`.
JACOBI_INLINE void add_counting(Vector& x, Vector y, Vector& overflows) {
  x = plus(x, y);
  overflows = _mm512_mask_add_epi64(overflows, _mm512_cmplt_epu64_mask(x, y), overflows, splat(1));
}

JACOBI_INLINE Limb top_lane(Vector x) {
  return static_cast<Limb>(_mm_extract_epi64(_mm512_extracti64x2_epi64(x, 3), 1));
}

// A coefficient has three limbs. So each limb of the sum gets the bottom of its own, the middle of the one
// below, and the top of the one below that, with the overflows of those additions.
inline Wide add_coefficients(Limbs sum, MixedRadixRun<3> run, Wide carry) {
  size_t i = 0;
  // What the coefficients so far owe to the next limb (middle, small, pending) and the one after (top).
  Vector middle = splat(low(carry));
  Vector top = splat(high(carry));
  Vector small = zeros();
  unsigned pending = 0;
  for (; i + kLanes <= sum.size(); i += kLanes) {
    const ThreeLimbs value = evaluate(load(run.digit(0, i)), load(run.digit(1, i)), load(run.digit(2, i)));
    Vector limbs = load(&sum[i]);
    Vector owed = lane_up(value.top, top);
    add_counting(limbs, value.bottom, owed);
    add_counting(limbs, lane_up(value.middle, middle), owed);
    const Vector received = lane_up(owed, small);
    limbs = plus(limbs, received);
    // What was received is small, so it seldom overflows.
    if (const unsigned overflows = _mm512_cmplt_epu64_mask(limbs, received); (overflows | pending) != 0)
        [[unlikely]] {
      const Vector ones = splat(~Limb{0});
      limbs = _mm512_mask_sub_epi64(limbs, ripple(overflows, _mm512_cmpeq_epu64_mask(limbs, ones), pending),
                                    limbs, ones);
    }
    store(&sum[i], limbs);
    middle = value.middle;
    top = value.top;
    small = owed;
  }
  carry = join(top_lane(top), top_lane(middle)) + top_lane(small) + pending;
  return add_coefficients<3>(sum.from(i), run.from(i), carry);
}

JACOBI_BACKEND_END

// Schoolbook division: Knuth's Algorithm D (TAOCP 4.3.1), in radix B = 2^64.
// Needs a backend's word operations.
//
// Each row estimates a limb of the quotient from the top three limbs of what is left and the top two of the
// divisor, called d. It subtracts that multiple of the divisor, and adds one back if that was too much.
#pragma once

#include <algorithm>

#include "arith/natural.hpp"
#include "base/carry.hpp"
#include "base/opaque.hpp"

JACOBI_BACKEND_BEGIN

// The quotient of the three limbs (upper, lowest) by d, where the top bit of d is set and upper < d. Leaves
// the remainder in `upper`. This is Knuth's step D3: the guess from the top limb of d is at most 2 too large.
JACOBI_INLINE Limb divide_three_by_two(Wide& upper, Limb lowest, Wide d) {
  Limb q = high(upper) < high(d) ? divide_wide(upper, high(d)).quotient : ~Limb{0};
  const Wide rest = upper - Wide{q} * high(d);
  const Wide have = join(low(rest), lowest);
  const Wide owed = Wide{q} * low(d);
  const Limb once = high(rest) == 0 && owed > have ? 1 : 0;
  const Limb twice = owed - have > d ? once : 0;
  upper = have - owed + (d & (0 - Wide{once})) + (d & (0 - Wide{twice}));
  return q - once - twice;
}

// An estimate needs the divisor shifted until its top bit is set, and the dividend shifted as far. Only the
// three limbs that it reads are ever shifted, and these are they.
struct TopLimbs {
  Wide upper;
  Limb lowest;

  // The number is the n limbs of x, with the limb `above` on top.
  JACOBI_INLINE TopLimbs(Limb above, const Limb* x, size_t n, unsigned shift) {
    const Limb second = n >= 2 ? x[n - 2] : 0;
    upper = join(funnel_left(above, x[n - 1], shift), funnel_left(x[n - 1], second, shift));
    lowest = funnel_left(second, n >= 3 ? x[n - 3] : 0, shift);
  }
};

// Estimates a limb of the quotient, right or one too large, by dividing.
struct DividingEstimate {
  Wide d;

  JACOBI_INLINE Limb operator()(TopLimbs top) const {
    return top.upper == d ? ~Limb{0} : divide_three_by_two(top.upper, top.lowest, d);
  }
};

// The same estimate by multiplying, in a third of the time. B^2 + v is the reciprocal floor((B^4 - 1) / d),
// and v has the limbs v1 and v0.
class ReciprocalEstimate {
 public:
  JACOBI_INLINE explicit ReciprocalEstimate(Wide d) {
    Wide rest = ~d;
    v1_ = divide_three_by_two(rest, ~Limb{0}, d);
    v0_ = divide_three_by_two(rest, ~Limb{0}, d);
  }

  // Multiplies the top limbs by B^2 + v, keeping one limb below the quotient's. Four partial products are
  // left out, two are cut short, and v was rounded down. Each of the seven loses less than 1 in that limb, so
  // adding kLost makes sure that the estimate is never too small.
  JACOBI_INLINE Limb operator()(const TopLimbs& top) const {
    constexpr Limb kLost = 8;
    const Limb upper = high(top.upper);
    const TwoLimbs sum = wide_product(upper, v1_) + kLost + low(top.upper) + wide_product(upper, v0_).high +
                         wide_product(low(top.upper), v1_).high;
    const Limb q = sum.high + upper;
    if (q < upper) [[unlikely]]
      return opaque(~Limb{0});
    return q;
  }

 private:
  Limb v1_;
  Limb v0_;
};

template <class Quotient, class Estimate>
JACOBI_INLINE void divide_rows(Quotient quotient, Limbs dividend, ConstLimbs divisor, unsigned shift,
                               Estimate estimate) {
  const size_t n = divisor.size();
  Limb above = 0;
  for (size_t i = dividend.size() - n + 1; i-- > 0;) {
    Limb* const window = dividend.slice(i, n).data();
    Limb q = 0;
    if (above != 0 || window[n - 1] >= divisor.back()) {
      q = estimate(TopLimbs(above, window, n, shift));
      if (subtract_multiple(window, divisor.data(), n, q) != above) [[unlikely]] {
        [[maybe_unused]] const Limb carry = carry_chain<Operation::add>(window, window, divisor.data(), n);
        JACOBI_ASSERT(carry == 1);
        --q;
      }
    }
    quotient[i] = q;
    above = window[n - 1];
    window[n - 1] = 0;
  }
  dividend[n - 1] = above;
}

// A reciprocal costs two estimates by division.
inline constexpr size_t kFewestRowsForReciprocal = 4;

// See ArithKernels::long_division. The quotient's limbs are stored from the top down.
template <class Quotient>
JACOBI_INLINE void divide_by_rows(Quotient quotient, Limbs dividend, ConstLimbs divisor) {
  const unsigned shift = leading_zeros(divisor.back());
  const TopLimbs top(0, divisor.data(), divisor.size(), shift);
  const Wide d = join(low(top.upper), top.lowest);
  if (dividend.size() - divisor.size() + 1 < kFewestRowsForReciprocal)
    return divide_rows(quotient, dividend, divisor, shift, DividingEstimate{d});
  divide_rows(quotient, dividend, divisor, shift, ReciprocalEstimate(d));
}

// The same rows for a divisor of kSize limbs, whose remainder stays in registers. Through memory, each row
// would wait for the last one's stores.
template <size_t kSize>
void divide_by_few_limbs(Limbs quotient, Limbs dividend, ConstLimbs divisor) {
  const unsigned shift = leading_zeros(divisor.back());
  const auto shifted = [shift](ConstLimbs x, size_t i) {
    return funnel_left(x[i], i > 0 ? x[i - 1] : 0, shift);
  };
  Limb d[kSize];
  Limb rest[kSize + 1];
  JACOBI_UNROLL
  for (size_t k = 0; k < kSize; ++k) {
    d[k] = shifted(divisor, k);
    rest[k] = k + 1 < kSize ? shifted(dividend, quotient.size() + k) : funnel_left(0, dividend.back(), shift);
  }
  const ReciprocalEstimate estimate(join(d[kSize - 1], d[kSize - 2]));
  for (size_t i = quotient.size(); i-- > 0;) {
    JACOBI_UNROLL
    for (size_t k = kSize; k > 0; --k) rest[k] = rest[k - 1];
    rest[0] = shifted(dividend, i);
    Limb q = estimate(TopLimbs(rest[kSize], rest, kSize, 0));
    Limb owed = 0;
    JACOBI_UNROLL
    for (size_t k = 0; k < kSize; ++k) {
      const TwoLimbs product = wide_product(q, d[k]) + owed;
      owed = product.high + (rest[k] < product.low ? 1 : 0);
      rest[k] -= product.low;
    }
    if (owed != rest[kSize]) [[unlikely]] {
      Limb carry = 0;
      JACOBI_UNROLL
      for (size_t k = 0; k < kSize; ++k) {
        const TwoLimbs sum = TwoLimbs(0, rest[k]) + d[k] + carry;
        rest[k] = sum.low;
        carry = sum.high;
      }
      --q;
    }
    quotient[i] = q;
  }
  JACOBI_UNROLL
  for (size_t k = 0; k < kSize; ++k)
    dividend[k] = funnel_right(k + 1 < kSize ? rest[k + 1] : 0, rest[k], shift);
  std::fill(dividend.begin() + kSize, dividend.end(), 0);
}

// See ArithKernels::divide_by_word. With the divisor shifted to d >= B / 2, write B^2 = (B + v) d + c, where
// 0 < c <= d. The remainder is left at two limbs. When the next limb pushes a limb t out at its top, t c
// comes back, and the quotient gains t (B + v). So each limb waits for only one product, as Möller has
// observed. The new remainder is below B^2 + B d, and if it overflows, B d is taken off. No gain takes the
// quotient past the true one, so none carries out of its limbs.
inline Limb divide_by_word(Limbs quotient, ConstLimbs dividend, Limb divisor) {
  const unsigned shift = leading_zeros(divisor);
  const Limb d = divisor << shift;
  const WordDivision reciprocal = divide_wide(join(~d, ~Limb{0}), d);
  const Limb v = reciprocal.quotient;
  const Limb c = reciprocal.remainder + 1;
  const size_t last = dividend.size() - 1;
  TwoLimbs rest(funnel_left(0, dividend[last], shift),
                funnel_left(dividend[last], last > 0 ? dividend[last - 1] : 0, shift));
  Limb lowest = 0;  // the limb of the quotient that is not yet stored
  // Stores limb i of the quotient, and adds its carry to the limbs above. The top limb's carry is 0.
  const auto store = [&](size_t i, TwoLimbs limb) __attribute__((always_inline)) {
    quotient[i] = limb.low;
    const Limb carry = opaque(limb.high);
    Limb& above = quotient[std::min(i + 1, last)];
    above += carry;
    if (above < carry) [[unlikely]]
      increment(quotient.from(i + 2), 1);
  };
  const auto push = [&](size_t i, Limb next) __attribute__((always_inline)) {
    const Limb t = rest.high;
    const Limb old_low = rest.low;
    const TwoLimbs back = wide_product(t, c) + next;
    rest = {back.high + old_low, back.low};
    Limb overflow = 0;
    move_if_below(~old_low, back.high, Move{rest.high, back.high + opaque(old_low - d)}, Move{overflow, 1});
    const TwoLimbs gain = wide_product(t, v);
    store(i, TwoLimbs(0, lowest) + t + (gain.high + overflow));
    lowest = gain.low;
  };
  for (size_t i = last; i > 1; --i) push(i, funnel_left(dividend[i - 1], dividend[i - 2], shift));
  if (last > 0) push(1, dividend[0] << shift);
  const Limb excess = rest.high >= d ? 1 : 0;
  const auto [q, remainder] = divide_wide(join(rest.high - (d & (0 - excess)), rest.low), d);
  store(0, TwoLimbs(excess, lowest) + q);
  return remainder >> shift;
}

inline void long_division(Limbs quotient, Limbs dividend, ConstLimbs divisor) {
  if (quotient.size() >= kFewestRowsForReciprocal) {
    if (divisor.size() == 2) return divide_by_few_limbs<2>(quotient, dividend, divisor);
    if (divisor.size() == 3) return divide_by_few_limbs<3>(quotient, dividend, divisor);
    if (divisor.size() == 4) return divide_by_few_limbs<4>(quotient, dividend, divisor);
    if (divisor.size() == 5) return divide_by_few_limbs<5>(quotient, dividend, divisor);
  }
  if (divisor.size() > 1) return divide_by_rows(quotient, dividend, divisor);
  dividend[0] = divide_by_word(quotient, dividend, divisor[0]);
  std::fill(dividend.begin() + 1, dividend.end(), 0);
}

JACOBI_BACKEND_END

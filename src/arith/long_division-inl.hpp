// Schoolbook division. Follows a set's words.hpp.
#pragma once

#include "base/carry.hpp"
#include "base/span.hpp"

JACOBI_BACKEND_BEGIN

// The floor of three limbs over two, where the top bit of d is set and the top two limbs are below it. Leaves
// the remainder in `upper`. This is Knuth's step D3 (TAOCP 4.3.1): the first guess is at most 2 too large.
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

// The top limbs of a number, shifted as far as normalises the divisor. Only these are ever shifted.
struct TopLimbs {
  Wide upper;
  Limb lowest;

  // Of `above` and the n limbs of x.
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

// The same by multiplying, in a third of the time, with v = floor((B^4 - 1) / d) - B^2.
class ReciprocalEstimate {
 public:
  JACOBI_INLINE explicit ReciprocalEstimate(Wide d) {
    Wide rest = ~d;
    v1_ = divide_three_by_two(rest, ~Limb{0}, d);
    v0_ = divide_three_by_two(rest, ~Limb{0}, d);
  }

  // The sum is the top limbs times B^2 + v, in units of 1 / B of the quotient. The four terms left out, the
  // two cut short and the rounding of v lose less than 1 each, so with kLost it is never too small.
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

// See ArithKernels::long_division. The quotient's limbs are stored from the top down.
template <class Quotient>
JACOBI_INLINE void divide_by_rows(Quotient quotient, Limbs dividend, ConstLimbs divisor) {
  // A reciprocal costs two estimates by division.
  constexpr size_t kFewestRowsForReciprocal = 4;
  const unsigned shift = leading_zeros(divisor.back());
  const TopLimbs top(0, divisor.data(), divisor.size(), shift);
  const Wide d = join(low(top.upper), top.lowest);
  if (dividend.size() - divisor.size() + 1 < kFewestRowsForReciprocal)
    return divide_rows(quotient, dividend, divisor, shift, DividingEstimate{d});
  divide_rows(quotient, dividend, divisor, shift, ReciprocalEstimate(d));
}

inline void long_division(Limbs quotient, Limbs dividend, ConstLimbs divisor) {
  divide_by_rows(quotient, dividend, divisor);
}

JACOBI_BACKEND_END

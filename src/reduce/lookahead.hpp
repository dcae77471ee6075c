// Guesses at the quotients to come, on which only speed depends. The binary algorithm pays for every bit that
// it removes, and Euclid's for every quotient, so these decide between them.
#pragma once

#include <algorithm>
#include <utility>

#include "kernels/span.hpp"

namespace jacobi {

// Whether the next eight quotients or so are 1: the ratio of the two is then near the golden one.
JACOBI_INLINE bool starts_with_ones(Limb larger, Limb smaller) {
  constexpr Limb kGoldenSection = 0x9e3779b97f4a7c15;  // 2^64 (sqrt(5) - 1) / 2
  const Limb golden = wide_product(larger, kGoldenSection).high;
  return smaller - golden + (golden >> 12) < golden >> 11;
}

// How many division steps pass the next large quotient, as far as the top bits show; 0 if it is not among the
// next few. a and b have the same size, of two limbs or more, and one of the top limbs is not zero.
//
// The answer is nearly always 0, so a processor goes on with the
// work that follows while it waits for these divisions.
JACOBI_INLINE size_t steps_past_large_quotient(ConstLimbs a, ConstLimbs b) {
  constexpr size_t kLookahead = 5;
  constexpr unsigned kSmallQuotientBits = 16;
  const size_t last = a.size() - 1;
  const unsigned shift = leading_zeros(a[last] | b[last]);
  const Limb a_top = funnel_left(a[last], a[last - 1], shift);
  const Limb b_top = funnel_left(b[last], b[last - 1], shift);
  Limb x = std::max(a_top, b_top);
  Limb y = std::min(a_top, b_top);
  JACOBI_UNROLL
  for (size_t steps = 1; steps <= kLookahead; ++steps) {
    if (y <= x >> kSmallQuotientBits) return steps;
    y = std::exchange(x, y) % y;
  }
  return 0;
}

// For trimmed numbers of two limbs or more.
JACOBI_INLINE bool is_ordinary(ConstLimbs a, ConstLimbs b) {
  return a.size() == b.size() && steps_past_large_quotient(a, b) == 0;
}

// Whether the longer number is best reduced from its low end. That is twice as fast by so short a divisor,
// but leaves a remainder as long as the divisor even where the true one is small.
JACOBI_INLINE bool suits_hensel(size_t longer, size_t shorter) {
  return shorter <= 2 && longer > 2 * shorter;
}

}  // namespace jacobi

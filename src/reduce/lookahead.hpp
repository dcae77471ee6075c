// Guesses at the quotients to come, on which only speed depends. The binary algorithm pays for every bit that it
// removes, and Euclid's for every quotient, so these decide between them.
#pragma once

#include <algorithm>
#include <utility>

#include "kernels/span.hpp"

namespace jacobi {

// The top bits of the larger and of the smaller number. They have the same size, of two limbs or more, and one
// of the top limbs is not zero.
JACOBI_INLINE std::pair<Limb, Limb> top_words(ConstLimbs a, ConstLimbs b) {
  const size_t last = a.size() - 1;
  const unsigned shift = leading_zeros(a[last] | b[last]);
  const Limb a_top = funnel_left(a[last], a[last - 1], shift);
  const Limb b_top = funnel_left(b[last], b[last - 1], shift);
  return {std::max(a_top, b_top), std::min(a_top, b_top)};
}

// Whether the next five quotients are 1, which holds for ratios between 8/5 and 13/8.
JACOBI_INLINE bool starts_with_ones(ConstLimbs a, ConstLimbs b) {
  const auto [x, y] = top_words(a, b);
  return x / 13 < y / 8 && y / 5 < x / 8;
}

// How many division steps pass the next large quotient, as far as the top bits show; 0 if it is not among the
// next few.
//
// The answer is nearly always 0, so a processor goes on with the
// work that follows while it waits for these divisions.
JACOBI_INLINE size_t steps_past_large_quotient(ConstLimbs a, ConstLimbs b) {
  constexpr size_t kLookahead = 5;
  constexpr unsigned kSmallQuotientBits = 16;
  auto [x, y] = top_words(a, b);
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

// Whether the longer number is best reduced from its low end. That is twice as fast by so short a divisor, but
// leaves a remainder as long as the divisor even where the true one is small.
JACOBI_INLINE bool suits_hensel(size_t longer, size_t shorter) { return shorter <= 2 && longer > 2 * shorter; }

}  // namespace jacobi

// The binary algorithm on one and two words. Follows a kernel set's words.hpp.
//
// A step replaces the odd pair (a, b) by (|a - b| / 2^k, min(a, b)). Nothing branches but the end of the
// loop.
#pragma once

#include <algorithm>
#include <utility>

#include "reduce/loops.hpp"

JACOBI_SET_BEGIN

// The sign as the loops carry it: each law's bit stays where the law leaves it, and is fetched once, at the
// end.
struct SignBits {
  Limb swaps = 0;  // bit 1
  Limb twos = 0;   // bit 2

  JACOBI_INLINE Limb swaps_after_swapping(Limb a, Limb b) const { return swaps ^ (a & b); }
  JACOBI_INLINE void take_twos(Limb count, Limb b) { twos ^= 4 * count & (b + 2); }
  JACOBI_INLINE Sign sign() const { return minus_one_to(swaps >> 1 ^ twos >> 2); }
};

// A division costs about four steps, which close a gap of eight bits.
inline constexpr unsigned kGapWorthDividing = 12;

// Whether a difference is not zero, and has too few twos to open such a gap.
JACOBI_INLINE bool has_few_twos(Limb difference) { return difference % (Limb{1} << kGapWorthDividing) != 0; }

// Steps on an odd pair, for as long as its difference has few twos.
JACOBI_INLINE void ordinary_steps(Limb& a, Limb& b, Sign& sign) {
  SignBits bits;
  for (Limb difference = a - b; has_few_twos(difference) && a != 1; difference = a - b) {
    const unsigned twos = trailing_zeros(difference);
    move_if_below(a, b, Move{difference, b - a}, Move{bits.swaps, bits.swaps_after_swapping(a, b)},
                  Move{b, a});
    a = difference >> twos;
    bits.take_twos(twos, b);
  }
  sign *= bits.sign();
}

// The same on two words, for as long as the high ones also order the pair.
JACOBI_INLINE void ordinary_steps(Wide& a, Wide& b, Sign& sign) {
  Limb a0 = low(a);
  Limb a1 = high(a);
  Limb b0 = low(b);
  Limb b1 = high(b);
  SignBits bits;
  for (Limb d0 = a0 - b0; a1 != b1 && has_few_twos(d0); d0 = a0 - b0) {
    Limb d1 = a1 - b1 - (a0 < b0 ? 1 : 0);
    const unsigned twos = trailing_zeros(d0);
    // As d0 is not zero, negating the difference borrows from d1.
    move_if_below(a1, b1, Move{d0, b0 - a0}, Move{d1, ~d1},
                  Move{bits.swaps, bits.swaps_after_swapping(a0, b0)}, Move{b0, a0}, Move{b1, a1});
    a0 = d0 >> twos | d1 << (kLimbBits - twos);
    a1 = d1 >> twos;
    bits.take_twos(twos, b0);
  }
  a = join(a1, a0);
  b = join(b1, b0);
  sign *= bits.sign();
}

// Reduces sign * (a|b) for an odd b, where Number is Limb or Wide.
template <class Number>
Outcome<Number> reduce_words(Number a, Number b, Sign sign) {
  constexpr bool kTwoWords = sizeof(Number) > sizeof(Limb);
  while (a != 0 && b != 1) {
    const unsigned twos =
        !kTwoWords || low(a) != 0 ? trailing_zeros(low(a)) : kLimbBits + trailing_zeros(high(a));
    a >>= twos;
    sign *= symbol_of_twos(twos, low(b));
    if (a == 1) return {1, sign};
    const bool far_apart = a >> kGapWorthDividing > b || b >> kGapWorthDividing > a;
    if (!far_apart) ordinary_steps(a, b, sign);
    if (a == b) break;
    if constexpr (kTwoWords) {
      if (high(a | b) == 0) {
        const Outcome<Limb> outcome = reduce_words(low(a), low(b), sign);
        return {outcome.gcd, outcome.sign};
      }
    }
    if (a < b) {
      sign *= reciprocity(low(a), low(b));
      std::swap(a, b);
    }
    a = far_apart ? a % b : a - b;
  }
  return {b, sign};
}

JACOBI_SET_END

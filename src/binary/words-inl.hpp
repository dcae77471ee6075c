// The binary algorithm on one and two words. Needs a backend's word operations.
//
// A step replaces the odd pair (a, b) by (|a - b| / 2^k, min(a, b)). Nothing branches but the end of the
// loop.
#pragma once

#include <array>
#include <utility>

#include "base/carry.hpp"
#include "binary/kernels.hpp"

JACOBI_BACKEND_BEGIN

// The sign as the loops carry it. Both laws are linear in the bits that they read, so those are only summed
// on the way, and read once at the end.
struct SignBits {
  Limb swaps = 0;     // the xor of a & b over all exchanges of the two, in bits 0 and 1
  Limb halvings = 0;  // the xor of b over all halvings of a

  JACOBI_INLINE void take_twos(Limb count, Limb b) { halvings ^= b & (0 - count % 2); }

  // Reciprocity gives -1 if bit 1 is set in both, and (2|b) is -1 if bits 1 and 2 of b differ.
  JACOBI_INLINE Sign sign() const { return minus_one_to((swaps ^ halvings ^ halvings >> 1) >> 1); }
  // 1 after an odd number of exchanges, since a and b are odd at each.
  JACOBI_INLINE Limb exchanged() const { return swaps % 2; }
};

// A division costs about four steps, which close a gap of eight bits between the numbers. Leaving the loop
// for it also costs a mispredicted branch, so a wider gap is asked for.
inline constexpr unsigned kGapWorthDividing = 12;

// a > kEnoughAfterTwos[twos] tests both a > 1 and twos < kGapWorthDividing, in one comparison.
inline constexpr std::array<Limb, kLimbBits + 1> kEnoughAfterTwos = [] {
  std::array<Limb, kLimbBits + 1> limits{};
  for (size_t twos = 0; twos < limits.size(); ++twos) limits[twos] = twos < kGapWorthDividing ? 1 : ~Limb{0};
  return limits;
}();

// Steps on odd a, b > 1, until a <= 1, or one step has removed kGapWorthDividing twos or more.
JACOBI_INLINE void binary_steps(Limb& a, Limb& b, Sign& sign) {
  SignBits bits;
  Limb twos = 0;
  do {
    twos = subtract_smaller(a, b, bits.swaps);
    a >>= twos % kLimbBits;
    bits.take_twos(twos, b);
  } while (a > kEnoughAfterTwos[twos]);
  sign *= bits.sign();
}

// The same on numbers of two words each. The loop runs while the high words order the pair and the difference
// has few twos. The step that follows is for any pair, and leaves its twos in a.
JACOBI_INLINE void binary_steps(Wide& a, Wide& b, Sign& sign) {
  Limb a0 = low(a);
  Limb a1 = high(a);
  Limb b0 = low(b);
  Limb b1 = high(b);
  SignBits bits;
  for (Limb d0 = a0 - b0; a1 != b1 && d0 % (Limb{1} << kGapWorthDividing) != 0; d0 = a0 - b0) {
    const Limb twos = trailing_zeros(d0);
    Limb d1 = a1 - b1 - (a0 < b0 ? 1 : 0);
    // As d0 is not zero, negating the difference borrows from d1.
    move_if_below(a1, b1, Move{d0, b0 - a0}, Move{d1, ~d1}, Move{b0, a0}, Move{b1, a1},
                  Move{bits.swaps, bits.swaps ^ (a0 & b0)});
    a0 = d0 >> twos | d1 << (0 - twos) % kLimbBits;
    a1 = d1 >> twos;
    bits.take_twos(twos, b0);
  }
  const Limb below = join(a1, a0) < join(b1, b0) ? 1 : 0;
  move_if_below(0, below, Move{bits.swaps, bits.swaps ^ (a0 & b0)}, Move{a0, b0}, Move{a1, b1}, Move{b0, a0},
                Move{b1, a1});
  b = join(b1, b0);
  a = join(a1, a0) - b;
  sign *= bits.sign();
}

// Reduces sign * (a|b) for an odd b, where Number is Limb or Wide.
template <class Number>
GcdAndSign<Number> reduce_words(Number a, Number b, Sign sign) {
  while (b != 1) {
    if constexpr (sizeof(Number) > sizeof(Limb)) {
      if (high(a | b) == 0) {
        const GcdAndSign<Limb> end = reduce_words(low(a), low(b), sign);
        return {end.gcd, end.sign};
      }
    }
    if (a >> kGapWorthDividing > b) a %= b;
    if (a == 0) break;
    sign *= symbol_of_twos(remove_twos(a), low(b));
    if (a == 1) return {1, sign};
    if (b >> kGapWorthDividing > a) {
      sign *= reciprocity(low(a), low(b));
      std::swap(a, b);
    } else {
      binary_steps(a, b, sign);
    }
  }
  return {b, sign};
}

JACOBI_BACKEND_END

// The binary algorithm on one word in each lane. Include a set's lanes.hpp first.
#pragma once

#include <array>

#include "base/limb.hpp"

JACOBI_BACKEND_BEGIN
namespace lanes {

template <class T>
using InFlight = std::array<T, kInFlight>;

// The sign gathered so far. Both rules are linear in the bits of these words, so they are read only once.
struct Sign {
  Vector halvings;  // the xor of b over all halvings of a: (2|b) = -1 if bits 1 and 2 differ
  Vector flips;     // bit 1 is a factor -1: the xor of a & b over all exchanges, and of b over all negations
};

// Stands for sign * (a|b). Either b is odd, or it is zero and the symbol is 0 unless a = 1.
struct WordPair {
  Vector a;
  Vector b;
  Sign sign;
};

// Makes b odd or zero. Two even operands become (0|0).
JACOBI_INLINE WordPair kronecker_pair(Vector a, Vector b) {
  const Mask one_is_odd = is_odd(a | b);
  const Vector twos = count_trailing_zeros(b);
  return {select(one_is_odd, a, Vector{}),
          select(one_is_odd, shift_right(b, twos), Vector{}),
          {select(is_odd(twos), a, Vector{}), Vector{}}};
}

// Strips a of its twos, and leaves the difference over the smaller. A finished lane needs no mask: (0, gcd)
// goes to (gcd, 0) and stays there, and if the gcd is 1, neither step changes the sign.
JACOBI_INLINE void word_step(WordPair& pair) {
  const Vector twos = count_trailing_zeros(pair.a);
  const Vector a = shift_right(pair.a, twos);
  const Vector b = pair.b;
  pair.sign.halvings = xor_where(is_odd(twos), pair.sign.halvings, b);
  pair.sign.flips = xor_both_where(less(a, b), pair.sign.flips, a, b);
  pair.b = minimum(a, b);
  pair.a = maximum(a, b) - pair.b;
}

// -1, 0 or 1 in each lane, once b is zero.
JACOBI_INLINE Vector finished_symbol(const WordPair& pair) {
  const Vector minus = (pair.sign.flips ^ pair.sign.halvings ^ (pair.sign.halvings >> 1)) & 2;
  return select(is_zero(pair.a ^ 1), 1 - minus, Vector{});
}

// Looking for the end costs about a third of a step, and looking late wastes half an interval.
inline constexpr unsigned kStepsBetweenLooks = 2;

inline InFlight<Vector> word_symbols(InFlight<WordPair> pairs) {
  Vector unfinished;
  do {
    JACOBI_UNROLL
    for (unsigned step = 0; step < kStepsBetweenLooks; ++step) {
      JACOBI_UNROLL
      for (WordPair& pair : pairs) word_step(pair);
    }
    unfinished = Vector{};
    JACOBI_UNROLL
    for (const WordPair& pair : pairs) unfinished |= pair.b;
  } while (any_nonzero(unfinished));

  InFlight<Vector> symbols;
  JACOBI_UNROLL
  for (size_t k = 0; k < kInFlight; ++k) symbols[k] = finished_symbol(pairs[k]);
  return symbols;
}

}  // namespace lanes
JACOBI_BACKEND_END

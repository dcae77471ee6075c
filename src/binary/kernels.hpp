// The inner loops of the binary algorithm, which are compiled once for each backend.
#pragma once

#include "euclid/pair.hpp"
#include "runtime/thresholds.hpp"

namespace jacobi {

// What is left of sign * (a|b) once a reduction has ended.
template <class Number>
struct GcdAndSign {
  Number gcd;
  Sign sign;  // the symbol if the gcd is 1; otherwise the symbol is 0

  JACOBI_INLINE int symbol() const { return symbol_from(sign, gcd == 1); }
};

// The extended GCD of two words, x and y: gcd = ±(of_x x - of_y y), with the cofactors of Euclid's algorithm.
struct WordCofactors {
  Limb gcd;
  Limb of_x;
  Limb of_y;
  Limb x_is_positive;  // 1 for the sign +, otherwise 0
};

// A division costs about four steps, which close a gap of eight bits between the numbers. Leaving the loop
// for it also costs a mispredicted branch, so a wider gap is asked for.
inline constexpr unsigned kGapWorthDividing = 12;

// The longest pair that a plan gives to the binary algorithm. The longer number may have a limb more than the
// threshold allows the shorter.
inline constexpr size_t kLongestBinary = field_of(&Thresholds::lehmer).most;

// The most digits in any backend's vector.
inline constexpr size_t kMostDigitLanes = 8;

// A Window holds each number in 50-bit digits, with half as many again to move up into, and up to seven
// vectors of padding and alignment. One more array of limbs serves the conversions.
constexpr size_t window_scratch_size(size_t size) {
  return 2 * (2 * size + 7 * kMostDigitLanes) + size + 2 * kMostDigitLanes;
}

struct BinaryKernels {
  // These four work on sign * (a|b) for an odd b. See words-inl.hpp and rounds-inl.hpp.
  GcdAndSign<Limb> (*one_word)(Limb a, Limb b, Sign sign);
  GcdAndSign<Wide> (*two_words)(Wide a, Wide b, Sign sign);
  Sign (*rounds)(Pair& pair, Sign sign);
  // The same with a vector pass, or null for a backend that has none. It stops when the pair has `enough` >=
  // 3 limbs, or earlier where `rounds` would, or when it has used up its scratch.
  Sign (*window_rounds)(Pair& pair, Sign sign, size_t enough, Scratch scratch);

  // See cofactors-inl.hpp. Null for a backend that keeps to Euclid's algorithm.
  WordCofactors (*cofactors)(Limb x, Limb y);

  GcdAndSign<Limb> reduce_words(Limb a, Limb b, Sign sign) const { return one_word(a, b, sign); }
  GcdAndSign<Wide> reduce_words(Wide a, Wide b, Sign sign) const { return two_words(a, b, sign); }
};

}  // namespace jacobi

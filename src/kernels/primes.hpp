// The primes of the number-theoretic transform, and how large a coefficient they can hold.
#pragma once

#include <array>

#include "kernels/limb.hpp"

namespace jacobi {

// Transform lengths are powers of two. Each half of the shortest is eight of the widest vectors.
inline constexpr unsigned kLongestTransformLog = 27;
inline constexpr size_t kLongestTransform = size_t{1} << kLongestTransformLog;
inline constexpr size_t kShortestTransform = 128;

inline constexpr unsigned kPrimeBits = 50;  // so that 4p fits the 52 bits of IFMA, and of a double

// Arithmetic modulo a prime, for use at compile time.
struct Prime {
  Limb value;
  Limb nonresidue;

  // 2^50 mod p. It is below 2^35, so a limb folds to below 2^50 + 2^14 * 2^35 < 2p in one step.
  constexpr Limb excess() const { return (Limb{1} << kPrimeBits) - value; }

  constexpr Limb times(Limb x, Limb y) const { return low(Wide{x} * y % value); }
  constexpr Limb power(Limb x, Limb exponent) const {
    Limb result = 1;
    for (; exponent != 0; exponent /= 2, x = times(x, x)) {
      if (exponent % 2 != 0) result = times(result, x);
    }
    return result;
  }
  constexpr Limb inverse(Limb x) const { return power(x, value - 2); }

  // A root of unity of order 2^log. Each is the square of the next.
  constexpr Limb root(unsigned log) const { return power(nonresidue, (value - 1) >> log); }
};

constexpr Prime transform_prime(Limb k, Limb nonresidue) {
  return {(Limb{1} << kPrimeBits) - k * kLongestTransform + 1, nonresidue};
}

// The four largest primes below 2^50 that are 1 mod 2^27.
inline constexpr size_t kMostPrimes = 4;
inline constexpr std::array<Prime, kMostPrimes> kPrimes{transform_prime(17, 17), transform_prime(23, 7),
                                                        transform_prime(53, 17), transform_prime(119, 5)};

// A coefficient of u x + v y or u x - v y, in a transform of length L, has at most T = L / 2 terms from each
// product (one that wraps has a factor that short), each below B^2, where B = 2^64. Adding the bias T B (B -
// 1) makes it positive and leaves it below 3 T B^2. Three primes exceed 3 * 2^148 and so serve T <= 2^20;
// four serve all.
inline constexpr size_t kLongestForThreePrimes = size_t{1} << 21;

constexpr size_t primes_for(size_t length) { return length <= kLongestForThreePrimes ? 3 : kMostPrimes; }

// T B, for the largest T that so many primes serve. Over a run of coefficients the bias telescopes: it
// amounts to a carry of this size, into the run and out of it.
constexpr Wide bias_carry(size_t primes) {
  return join((primes == 3 ? kLongestForThreePrimes : kLongestTransform) / 2, 0);
}

static_assert(kPrimes.back().excess() < Limb{1} << 35);
static_assert((Wide{kPrimes[0].value} * kPrimes[1].value >> kLimbBits) * kPrimes[2].value >
              3 * bias_carry(3));

}  // namespace jacobi

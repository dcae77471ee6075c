// The primes of the number-theoretic transform, and how large a coefficient they can hold.
#pragma once

#include <array>

#include "base/limb.hpp"

namespace jacobi {

// Transform lengths are powers of two. Each half of the shortest is eight of the widest vectors.
inline constexpr unsigned kLongestNttLog = 27;
inline constexpr size_t kLongestNtt = size_t{1} << kLongestNttLog;
inline constexpr size_t kShortestNtt = 128;

inline constexpr unsigned kPrimeBits = 50;  // so that 4p fits the 52 bits of IFMA, and of a double

// Whether an operation must reduce a sum of residues. `later` allows it not to, if the backend's words have
// the bits to spare.
enum class Reduce : std::uint8_t { now, later };

// Arithmetic modulo a prime, for use at compile time.
struct Prime {
  Limb value;
  Limb nonresidue;

  // 2^50 mod p, which is below 0.93 * 2^34. A limb t 2^50 + b is congruent to t excess() + b, and that is
  // below 0.93 * 2^48 + 2^50 < 1.25p.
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
  return {(Limb{1} << kPrimeBits) - k * kLongestNtt + 1, nonresidue};
}

// The four largest primes below 2^50 that are 1 mod 2^27.
inline constexpr size_t kMostPrimes = 4;
inline constexpr std::array<Prime, kMostPrimes> kPrimes{transform_prime(17, 17), transform_prime(23, 7),
                                                        transform_prime(53, 17), transform_prime(119, 5)};

// Residues determine a coefficient only if it lies between 0 and the product of the primes. Let a coefficient
// of u x + v y or u x - v y have at most T terms from each product, each below B^2, where B = 2^64. Adding
// the bias T B (B - 1) makes it positive and leaves it below 3 T B^2. The product of three primes exceeds 3 *
// 9/8 * 2^148, and so serves T up to 9/8 * 2^20. Longer transforms take a fourth.
inline constexpr size_t kLongestForThreePrimes = size_t{1} << 21;

constexpr size_t primes_for(size_t length) { return length <= kLongestForThreePrimes ? 3 : kMostPrimes; }

// The largest T for so many primes. T is the size of the shorter factor: at most half the length in a product
// that does not wrap, and a few limbs more within a half-GCD.
constexpr size_t most_ntt_terms(size_t primes) {
  return (primes == 3 ? kLongestForThreePrimes : kLongestNtt) / 16 * 9;
}

// The bias of each coefficient is T B^2 - T B, and the next one weighs B times as much. So over a run all but
// the ends cancel: the bias is removed by carrying T B into the run, and taking T B from the carry out.
constexpr Wide bias_carry(size_t primes) { return join(most_ntt_terms(primes), 0); }

static_assert(100 * kPrimes.back().excess() < Limb{93} << 34);
static_assert((Wide{kPrimes[0].value} * kPrimes[1].value >> kLimbBits) * kPrimes[2].value >
              3 * bias_carry(3));

}  // namespace jacobi

// Random operands to time, and their sizes.
#pragma once

#include <algorithm>
#include <random>
#include <vector>

#include "base/limb.hpp"

namespace jacobi::tune {

using Sizes = std::vector<size_t>;

// How many different operands of n limbs one run goes through. 8,192 limbs make some 300,000 quotients, far
// more than a branch predictor can learn, yet both sides stay in the second-level cache.
inline size_t operand_count(size_t n) { return divide_up(8192, n); }

// The same for a batch: enough to fill every lane several times, at any size that lanes serve.
inline size_t batch_count(size_t n) { return std::max<size_t>(operand_count(n), n <= 64 ? 256 : 1); }

// `count` numbers of exactly n >= 1 limbs, one after the other. Each seed has its own.
inline std::vector<Limb> random_numbers(size_t n, size_t count, Limb seed) {
  std::mt19937_64 random(seed);
  std::vector<Limb> limbs(n * count);
  for (Limb& limb : limbs) {
    while (limb == 0) limb = random();
  }
  return limbs;
}

// The upper and the lower arguments of Jacobi symbols: the lower ones are odd.
inline std::vector<Limb> random_numerators(size_t n, size_t count) { return random_numbers(n, count, 1); }

inline std::vector<Limb> random_denominators(size_t n, size_t count) {
  std::vector<Limb> limbs = random_numbers(n, count, 2);
  for (size_t i = 0; i < count; ++i) limbs[i * n] |= 1;
  return limbs;
}

// The low bits of each word, with the highest of them set. 1 <= bits <= 64.
inline std::vector<Limb> cut_to_bits(std::vector<Limb> words, size_t bits) {
  const Limb top = Limb{1} << (bits - 1);
  for (Limb& word : words) word = top | (word & (top - 1));
  return words;
}

}  // namespace jacobi::tune

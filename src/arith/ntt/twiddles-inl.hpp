// The table w of twiddles: the roots of unity by which butterflies multiply. Needs a backend's Field.
//
// A transform reduces a polynomial modulo ever smaller factors of x^L - 1, and each remainder is a block.
// Block j of any level, of n words, is the remainder modulo x^n - w[j]^2. Its butterflies split it into
// blocks 2j and 2j + 1 of the next level, modulo x^(n/2) - w[j] and x^(n/2) + w[j]. So w[0] = 1, and
// w[2^k + i] is w[i] times a root of order 2^(k+2). A shorter transform uses the start of the same table.
#pragma once

#include "arith/transform.hpp"

JACOBI_BACKEND_BEGIN

// The word by which Field::multiply() multiplies by `residue`.
constexpr Limb encode_factor(Limb residue, const Prime& prime) {
  return Field::encode(prime.times(residue, prime.power(2, Field::kRadixBits)), prime);
}

// The entries that are computed at compile time. Each of the others is the product of two earlier ones.
struct TwiddleSeeds {
  Limb first[kLanes];                // w[0] and on
  Limb leaders[kLongestNttLog - 1];  // w[2^k]
};

constexpr TwiddleSeeds twiddle_seeds(const Prime& prime, Direction direction) {
  TwiddleSeeds seeds{};
  Limb first[kLanes] = {1};
  for (unsigned k = 0; k + 2 <= kLongestNttLog; ++k) {
    const Limb root = direction == Direction::forward ? prime.root(k + 2) : prime.inverse(prime.root(k + 2));
    seeds.leaders[k] = encode_factor(root, prime);
    const size_t known = size_t{1} << k;
    for (size_t i = 0; i < known && known < kLanes; ++i) first[known + i] = prime.times(first[i], root);
  }
  for (size_t i = 0; i < kLanes; ++i) seeds.first[i] = encode_factor(first[i], prime);
  return seeds;
}

template <Direction kDirection>
inline constexpr TwiddleSeeds kTwiddleSeeds[kMostPrimes] = {
    twiddle_seeds(kPrimes[0], kDirection), twiddle_seeds(kPrimes[1], kDirection),
    twiddle_seeds(kPrimes[2], kDirection), twiddle_seeds(kPrimes[3], kDirection)};

// See NttKernels::extend_twiddles.
inline void extend_twiddles(Limbs table, size_t known, size_t prime, Direction direction) {
  const Field field(kPrimes[prime]);
  const TwiddleSeeds& seeds = direction == Direction::forward ? kTwiddleSeeds<Direction::forward>[prime]
                                                              : kTwiddleSeeds<Direction::inverse>[prime];
  if (known == 0) {
    store(table.data(), load(seeds.first));
    known = kLanes;
  }
  for (; known < table.size(); known *= 2) {
    const Field::Factor leader = field.factor(repeat<1>(&seeds.leaders[trailing_zeros(known)]));
    for (size_t i = 0; i < known; i += kLanes) {
      store(&table[known + i], field.normalize(field.multiply(load(&table[i]), leader)));
    }
  }
}

JACOBI_BACKEND_END

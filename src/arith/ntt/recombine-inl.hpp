// From residues back to limbs, by Garner's form of the Chinese remainder theorem. Needs a backend's Field.
//
// A coefficient, with the bias of primes.hpp, is written as d0 + p0 (d1 + p1 (d2 + ...)), with each digit
// below its prime. Its residue modulo p0 gives d0, then that modulo p1 gives d1, and so on.
#pragma once

#include <algorithm>

#include "arith/ntt/mixed_radix-inl.hpp"
#include "arith/ntt/twiddles-inl.hpp"

JACOBI_BACKEND_BEGIN

// Modulo prime i, digit i of a biased coefficient is
//   (residue + bias) / (p_0 ... p_(i-1)) - the sum over j < i of digit j / (p_j ... p_(i-1)).
struct GarnerConstants {
  // The residue's factor, by the logarithm of the length and i. It also divides by the length, which the
  // inverse transform has not done, and multiplies by the R that Field::dot() divided by.
  Limb own[kLongestNttLog + 1][kMostPrimes];
  Limb earlier[kMostPrimes][kMostPrimes];  // the factor of digit j, at [i][j]
  Limb bias[kMostPrimes];                  // the bias's term
};

constexpr GarnerConstants garner_constants(size_t primes) {
  GarnerConstants constants{};
  for (size_t i = 0; i < primes; ++i) {
    const Prime& p = kPrimes[i];
    Limb weight = 1;
    for (size_t j = i; j-- > 0;) {
      weight = p.times(weight, p.inverse(kPrimes[j].value));
      constants.earlier[i][j] = encode_factor(p.value - weight, p);
    }
    const Limb bias = p.times(low(bias_carry(primes) % p.value), ~Limb{0});
    constants.bias[i] = Field::encode(p.times(bias, weight), p);
    Limb own = p.times(weight, p.power(2, Field::kRadixBits));
    for (auto& of_length : constants.own) {
      of_length[i] = encode_factor(own, p);
      own = p.times(own, (p.value + 1) / 2);
    }
  }
  return constants;
}

// Finds the digits from kIndex up, of `count` coefficients from `first` on. Those start at a whole vector,
// and lie in one half of the length. This also takes the inverse transform's last level: the sums of a
// prime's two parts are the lower half of the coefficients, and their differences the upper half.
template <size_t kIndex, size_t kCount>
void find_digits(MixedRadixRun<kCount> run, const Limb* parts, size_t length, size_t first, size_t count) {
  static constexpr GarnerConstants kConstants = garner_constants(kCount);
  const Field field(kPrimes[kIndex]);
  const Field::Factor own = field.factor(repeat<1>(&kConstants.own[trailing_zeros(length)][kIndex]));
  const size_t half = length / 2;
  const Limb* const x = parts + kIndex * length + (first & (half - 1));
  const Limb* const y = x + half;
  for (size_t i = 0; i < count; i += kLanes) {
    // Fetches the next run's words early, as they are often in another core's cache.
    const Limb* const ahead = parts + kIndex * length + ((first + i + kRunLength) & (half - 1));
    __builtin_prefetch(ahead);
    __builtin_prefetch(ahead + half);
    const Vector residue =
        field.loose_sum(load(x + i), first < half ? load(y + i) : field.negate(load(y + i)));
    Vector digit = repeat<1>(&kConstants.bias[kIndex]);
    Vector term = field.multiply(residue, own);
    JACOBI_UNROLL
    for (size_t j = 0; j != kIndex; ++j) {
      const Field::Factor weight = field.factor(repeat<1>(&kConstants.earlier[kIndex][j]));
      digit = field.add(digit, term, Reduce::later);
      term = field.multiply(Field::load_integers(run.digit(j, i)), weight);
    }
    Field::store_integers(run.digit(kIndex, i), field.canonical(field.add(digit, term)));
  }
  if constexpr (kIndex + 1 < kCount) find_digits<kIndex + 1>(run, parts, length, first, count);
}

template <size_t kCount>
SignedWide recombine_with(Limbs sum, const Limb* parts, size_t length, size_t first, Sums mode) {
  alignas(Vector) Limb words[kCount * kRunLength];
  const MixedRadixRun<kCount> run{words};
  Wide carry = bias_carry(kCount);
  while (!sum.empty()) {
    const size_t lead = first % kLanes;
    const size_t count = std::min({sum.size(), kRunLength - lead, length / 2 - (first & (length / 2 - 1))});
    if (mode == Sums::replace) std::fill_n(sum.data(), count, 0);
    find_digits<0>(run, parts, length, first - lead, lead + count);
    carry = add_coefficients(sum.first(count), run.from(lead), carry);
    JACOBI_ASSERT(carry <= 3 * bias_carry(kCount));
    sum = sum.from(count);
    first += count;
  }
  return static_cast<SignedWide>(carry - bias_carry(kCount));
}

// See TransformKernels::recombine.
inline SignedWide recombine(Limbs sum, const Limb* parts, size_t length, size_t first, Sums mode) {
  JACOBI_ASSERT(first + sum.size() <= length);
  return primes_for(length) == 3 ? recombine_with<3>(sum, parts, length, first, mode)
                                 : recombine_with<kMostPrimes>(sum, parts, length, first, mode);
}

JACOBI_BACKEND_END

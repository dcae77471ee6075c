// From limbs to the FFT's points and back. Needs a backend's fft::Doubles.
//
// A number of L limbs is a real polynomial in 4L digits, modulo x^(4L) + 1. With x^(2L) = i it is a complex
// one of 2L points: the lower half of the limbs gives the real parts, and the upper half the imaginary ones.
#pragma once

#include <algorithm>

#include "arith/fft/butterflies-inl.hpp"
#include "base/carry.hpp"

JACOBI_BACKEND_BEGIN
namespace fft {

using Words [[gnu::vector_size(sizeof(Doubles))]] = Limb;

// From here to twice this, the doubles are the integers, and their low 52 bits count them.
inline constexpr double kUnitPlace = 0x1p52;

// The word at which the digits of the vector of limbs from `limb` on start. They are kComplexWords apart.
JACOBI_INLINE size_t place_of(size_t limb, size_t length) {
  return 2 * kFftDigitsPerLimb * (limb & (length / 2 - 1)) + (limb < length / 2 ? 0 : kLanes);
}

// (bits / 2^shift) - offset, for bits below 2^52 that are a multiple of 2^shift. Nothing is rounded.
JACOBI_INLINE Doubles to_doubles(Words bits, unsigned shift, double offset) {
  const double exponent = kUnitPlace / static_cast<double>(Limb{1} << shift);
  return Doubles(bits | std::bit_cast<Limb>(exponent)) - (exponent + offset);
}

// Adding 2^15 to each of the three low digits, and taking it away again once they are apart, balances them.
JACOBI_INLINE void split_limbs(Limb* to, Words limbs) {
  constexpr unsigned kTop = 3 * kFftDigitBits;
  const Words bottom = (limbs & ((Limb{1} << kTop) - 1)) + 0x8000'8000'8000;
  JACOBI_UNROLL
  for (unsigned shift = 0; shift < kTop; shift += kFftDigitBits, to += kComplexWords)
    store(to, to_doubles(bottom & (Limb{0xffff} << shift), shift, 0x8000));
  store(to, to_doubles((limbs >> kTop) + (bottom >> kTop), 0, 0));
}

// Fills `count` limbs' worth of real or of imaginary parts with a number that is no longer, and zeros.
JACOBI_INLINE void split_half(Limb* to, ConstLimbs number, size_t count) {
  constexpr size_t kStep = kFftDigitsPerLimb * kComplexWords;
  Limb* const end = to + count / kLanes * kStep;
  const Limb* from = number.data();
  Words limbs{};
  for (size_t left = number.size() / kLanes; left > 0; --left, from += kLanes, to += kStep) {
    std::memcpy(&limbs, from, sizeof limbs);
    split_limbs(to, limbs);
  }
  if (const size_t rest = number.size() % kLanes) {
    JACOBI_UNROLL
    for (size_t lane = 0; lane < kLanes; ++lane) limbs[lane] = lane < rest ? from[lane] : 0;
    split_limbs(to, limbs);
    to += kStep;
  }
  for (; to != end; to += kStep) {
    JACOBI_UNROLL
    for (size_t digit = 0; digit < kFftDigitsPerLimb; ++digit) store(to + digit * kComplexWords, Doubles{});
  }
}

inline void split(Limb* points, ConstLimbs number, size_t length) {
  JACOBI_ASSERT(number.size() <= length);
  const size_t lower = std::min(number.size(), length / 2);
  split_half(points, number.first(lower), length / 2);
  split_half(points + kLanes, number.from(lower), length / 2);
}

// Every digit of a result gets the bias kBiasCarry (2^16 - 1), which makes it positive and leaves it below
// 2^47. Over a run of digits the bias telescopes: it amounts to a carry of kBiasCarry, into the run and out
// of it.
inline constexpr Limb kBiasCarry = Limb{1} << 30;
inline constexpr double kBias = kBiasCarry * 0xffff;
static_assert(fft_bound::squared_norms(kLongestFft) < kBias * kBias);

JACOBI_INLINE bool is_within_bound(Doubles value, Doubles rounded, size_t length) {
  const Doubles distance = value - (rounded - (kUnitPlace + kBias));
  bool within = true;
  for (size_t lane = 0; lane < kLanes; ++lane)
    within = within && distance[lane] * distance[lane] <= fft_bound::squared_error(length);
  return within;
}

// Rounds the digits of a vector of limbs, and stores the biased coefficients as bottoms + 2^64 tops.
JACOBI_INLINE void join_digits(Limb* bottoms, Limb* tops, const Limb* from, Doubles scale, size_t length) {
  Words digits[kFftDigitsPerLimb];
  JACOBI_UNROLL
  for (size_t k = 0; k < kFftDigitsPerLimb; ++k) {
    const Doubles rounded = plus_product(splat(kUnitPlace + kBias), load(from + k * kComplexWords), scale);
    JACOBI_ASSERT(is_within_bound(load(from + k * kComplexWords) * scale, rounded, length));
    digits[k] = Words(rounded);
  }
  // A shift drops the exponent of one digit in each pair.
  constexpr Limb kExponent = std::bit_cast<Limb>(kUnitPlace);
  const Words lower = digits[0] - kExponent + (digits[1] << kFftDigitBits);
  const Words upper = digits[2] - kExponent + (digits[3] << kFftDigitBits) + (lower >> 32);
  store(bottoms, Doubles((lower & 0xffff'ffff) | upper << 32));
  store(tops, Doubles(upper >> 32));
}

// See TransformKernels::recombine.
inline SignedWide recombine(Limbs sum, const Limb* points, size_t length, size_t first, Sums mode) {
  JACOBI_ASSERT(first + sum.size() <= length);
  constexpr size_t kRun = 256;
  alignas(Doubles) Limb bottoms[kRun];
  alignas(Doubles) Limb tops[kLanes + kRun];
  // The inverse has doubled the points at each level.
  const Doubles scale = splat(1 / static_cast<double>(static_cast<int>(2 * length)));
  Limb carry = kBiasCarry;
  while (!sum.empty()) {
    const size_t lead = first % kLanes;
    const size_t count = std::min(sum.size(), kRun - lead);
    for (size_t i = 0; i < lead + count; i += kLanes)
      join_digits(bottoms + i, tops + kLanes + i, points + place_of(first - lead + i, length), scale, length);

    Limb* const carries = tops + kLanes + lead - 1;  // into each limb of the run, and then out of it
    carries[0] = carry;
    carry = carries[count];
    if (mode == Sums::add_to)
      carry += carry_chain<Operation::add>(bottoms + lead, bottoms + lead, sum.data(), count);
    carry += carry_chain<Operation::add>(sum.data(), bottoms + lead, carries, count);
    sum = sum.from(count);
    first += count;
  }
  return SignedWide{carry} - kBiasCarry;
}

}  // namespace fft
JACOBI_BACKEND_END

// The floating-point FFT's digits, its lengths, and the worst-case rounding error that limits them.
// docs/internals/fft.md derives each figure.
#pragma once

#include "base/limb.hpp"

namespace jacobi {

// A limb is four digits: three from -2^15 to 2^15 - 1, and a top one from 0 to 2^16.
inline constexpr unsigned kFftDigitBits = 16;
inline constexpr size_t kFftDigitsPerLimb = kLimbBits / kFftDigitBits;

// Lengths in limbs. A complex point holds two digits.
inline constexpr size_t kShortestFft = 64;
inline constexpr size_t kLongestFft = 4096;

// At the longest length, the shorter factor may have only so many limbs, which is what a half-GCD needs.
inline constexpr size_t kMostFftTerms = kLongestFft / 2 + 3;

namespace fft_bound {

// The most that the squares of a limb's digits sum to.
inline constexpr double kSquaresPerLimb = 3 * 0x1p30 + 0x1p32;

// Relative errors of complex numbers, in units of 2^-53.
inline constexpr double kSum = 1;
inline constexpr double kProduct = 2.2361;  // the square root of 5; with FMA, 2 would do
inline constexpr double kRoot = 0.7072;     // of a root in the tables
inline constexpr double kHalfRoot = 0.62;   // of the double nearest to the square root of 1/2

// How far any digit of u x + v y can be from its integer, over the sum of the products of the factors' norms.
constexpr double relative_error(size_t length) {
  const unsigned levels = trailing_zeros(2 * length);
  const unsigned pairs = levels / 2;
  const double radix_4 = pairs * (2 * kSum + kProduct + kRoot);
  // A lone level multiplies by (1 + i) / sqrt(2). On the way in, its sum of two digits is exact.
  const double forward = radix_4 + (levels % 2) * (kSum + 1 + kHalfRoot);
  const double inverse = radix_4 + (levels % 2) * (2 * kSum + 1 + kHalfRoot);
  constexpr double kHigherOrders = 1 + 0x1p-40;
  return (2 * forward + kProduct + kSum + inverse) * 0x1p-53 * kHigherOrders;
}

// The square of the most that this sum of two products of norms can be, and so of any digit of the result.
constexpr double squared_norms(size_t length) {
  const size_t terms = length == kLongestFft ? kMostFftTerms : length;
  return 4 * kSquaresPerLimb * kSquaresPerLimb * static_cast<double>(terms * length);
}

constexpr double squared_error(size_t length) {
  return relative_error(length) * relative_error(length) * squared_norms(length);
}

// Rounding finds the right integers if the error is below 1/2. It falls with the length below these two.
static_assert(squared_error(kLongestFft) < 0.25 && squared_error(kLongestFft / 2) < 0.25);

}  // namespace fft_bound
}  // namespace jacobi

// The schoolbook product by IFMA, in radix 2^52.
#pragma once

#include "kernels/avx512/digits.hpp"
#include "kernels/kernels.hpp"
#include "kernels/x86/words.hpp"
// Needs the above.
#include "kernels/generic/rows.hpp"

JACOBI_SET_BEGIN

// See Kernels::schoolbook. A column sums at most 2 * 237 terms below 2^52, so it fits a word.
inline void schoolbook(Limbs product, ConstLimbs a, ConstLimbs b) {
  // Fewer rows than this do not repay the conversions.
  constexpr size_t kFewestRows = 6;
  if (b.size() < kFewestRows) return multiply_by_rows(product, a, b);

  using Radix = Digits<52>;
  constexpr size_t kVectors = 4;  // eight independent sums keep both multipliers busy
  constexpr size_t kBlock = kVectors * kLanes;
  constexpr size_t kLongDigits = Radix::vectors_for(kSchoolbookLong * kLimbBits) * kLanes;
  constexpr size_t kShortDigits = Radix::vectors_for(kSchoolbookShort * kLimbBits) * kLanes;
  alignas(Vector) Limb padded_a[kBlock + kLongDigits + kBlock];
  alignas(Vector) Limb b_digits[kShortDigits];
  alignas(Vector) Limb columns[kLongDigits + kShortDigits + kBlock];

  Limb* const a_digits = padded_a + kBlock;
  const size_t an = Radix::vectors_for(a.size() * kLimbBits) * kLanes;
  const size_t bn = divide_up(b.size() * kLimbBits, 52);
  Radix::split(a_digits, a);
  Radix::split(b_digits, b);
  for (size_t k = 0; k < kBlock; k += kLanes) {
    store(padded_a + k, zeros());
    store(a_digits + an + k, zeros());
  }

  Vector highs_below = zeros();
  for (size_t column = 0; column < an + bn; column += kBlock) {
    Vector lows[kVectors] = {};
    Vector highs[kVectors] = {};
    for (size_t i = column < an ? 0 : column - an + 1; i < std::min(bn, column + kBlock); ++i) {
      const Vector factor = splat(b_digits[i]);
      JACOBI_UNROLL
      for (size_t k = 0; k < kVectors; ++k) {
        Vector x = load(a_digits + column + k * kLanes - i);
        asm("" : "+v"(x));  // load it once: most of these loads straddle two cache lines
        lows[k] = plus_low(lows[k], x, factor);
        highs[k] = plus_high(highs[k], x, factor);
      }
    }
    JACOBI_UNROLL
    for (size_t k = 0; k < kVectors; ++k) {
      store(columns + column + k * kLanes, plus(lows[k], lane_up(highs[k], highs_below)));
      highs_below = highs[k];
    }
  }
  Radix::join(product, columns);
}

JACOBI_SET_END

// Products of digits by IFMA. These are the contracts; avx2/digit_products.hpp has the twins.
#pragma once

#include "base/word_matrix.hpp"
#include "cpu/avx512/digits.hpp"

JACOBI_BACKEND_BEGIN

// Sums of the low and of the high halves of products of 52-bit digits, as words.
class ColumnSums {
 public:
  // A product of fewer rows does not repay the conversions.
  static constexpr size_t kFewestRows = 6;
  // So many of these sums keep the multipliers busy.
  static constexpr size_t kVectors = 4;

  ColumnSums() = default;
  // The sums are right after exactly so many calls of add().
  JACOBI_INLINE explicit ColumnSums(size_t /*terms*/) : lows(zeros()), highs(zeros()) {}

  JACOBI_INLINE void add(Vector x, Vector y) {
    asm("" : "+v"(x));  // load it once: most of these loads straddle two cache lines
    lows = plus_low(lows, x, y);
    highs = plus_high(highs, x, y);
  }

  Vector lows;
  Vector highs;
};

// The arithmetic of generic/digit_pair.hpp, which has the bounds.
class DigitPass {
 public:
  static constexpr unsigned kDigitBits = 50;
  // See WorkingPair in generic/limb_pair.hpp.
  static constexpr size_t kShortestStage = 40;

  // The value of a digit, and of them all modulo the number's size. The second may spoil them.
  JACOBI_INLINE static Limb word_of(Limb digit) { return digit; }
  static void join(Limbs number, Limb* digits) { Digits<kDigitBits>::join(number, digits); }

  // A pass that is done.
  DigitPass() = default;

  // Begins (x, y) = (x, y) m over so many vectors, below which lies one of zeros. Each step() finishes one
  // vector of both, from the top down, until done().
  JACOBI_INLINE DigitPass(Limb* xs, Limb* ys, size_t vectors, const WordMatrix& m)
      : xs_(xs),
        ys_(ys),
        left_(vectors * kLanes),
        m00_(splat(m.m00 << kSpareBits)),
        m01_(splat(m.m01 << kSpareBits)),
        m10_(splat(m.m10 << kSpareBits)),
        m11_(splat(m.m11 << kSpareBits)),
        x_(load(xs + left_ - kLanes)),
        y_(load(ys + left_ - kLanes)) {}

  JACOBI_INLINE bool done() const { return left_ == 0; }

  JACOBI_INLINE void step() {
    left_ -= kLanes;
    const Vector x_below = load(xs_ + left_ - kLanes);
    const Vector y_below = load(ys_ + left_ - kLanes);
    const Vector x_moved = lane_up(x_, x_below);
    const Vector y_moved = lane_up(y_, y_below);
    store(xs_ + left_, combination(m00_, x_, x_moved, m10_, y_, y_moved));
    store(ys_ + left_, combination(m01_, x_, x_moved, m11_, y_, y_moved));
    x_ = x_below;
    y_ = y_below;
  }

 private:
  static constexpr unsigned kSpareBits = 52 - kDigitBits;

  // The entries come shifted, so that IFMA cuts their products at bit 50.
  JACOBI_INLINE static Vector combination(Vector u, Vector x, Vector x_moved, Vector v, Vector y,
                                          Vector y_moved) {
    const Vector lows = _mm512_srli_epi64(plus_low(plus_low(zeros(), u, x), v, y), kSpareBits);
    const Vector digits = plus_high(plus_high(lows, u, x_moved), v, y_moved);
    JACOBI_ASSERT(_mm512_cmpge_epu64_mask(digits, splat(Limb{1} << 52)) == 0);
    return digits;
  }

  Limb* xs_ = nullptr;
  Limb* ys_ = nullptr;
  size_t left_ = 0;  // digits
  Vector m00_{}, m01_{}, m10_{}, m11_{};
  Vector x_{};  // the old digits of the next vector to be stored
  Vector y_{};
};

JACOBI_BACKEND_END

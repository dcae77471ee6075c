// Products of digits, by IFMA, which gives the low or the high 52 bits of each.
#pragma once

#include "base/word_matrix.hpp"
#include "cpu/avx512/digits.hpp"

JACOBI_BACKEND_BEGIN

class ColumnSums {
 public:
  static constexpr size_t kFewestRows = 6;
  static constexpr size_t kVectors = 4;

  ColumnSums() = default;
  JACOBI_INLINE explicit ColumnSums(size_t /*terms*/) : lows(zeros()), highs(zeros()) {}

  JACOBI_INLINE void add(Vector x, Vector y) {
    asm("" : "+v"(x));  // load it once: most of these loads straddle two cache lines
    lows = plus_low(lows, x, y);
    highs = plus_high(highs, x, y);
  }

  Vector lows;
  Vector highs;
};

class DigitPass {
 public:
  static constexpr unsigned kDigitBits = 50;
  static constexpr size_t kShortestStage = 40;

  JACOBI_INLINE static Limb word_of(Limb digit) { return digit; }
  JACOBI_INLINE static Limb digit_of(Limb word) { return word; }
  static void join(Limbs number, Limb* digits) { Digits<kDigitBits>::join(number, digits); }

  DigitPass() = default;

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

  JACOBI_INLINE static void multiply_and_drop_digit(Limb* xs, Limb* ys, size_t vectors, const WordMatrix& m) {
    const Vector m00 = splat(m.m00 << kSpareBits);
    const Vector m01 = splat(m.m01 << kSpareBits);
    const Vector m10 = splat(m.m10 << kSpareBits);
    const Vector m11 = splat(m.m11 << kSpareBits);
    Vector x = load(xs);
    Vector y = load(ys);
    // The digit that is dropped is R itself, and carries 1.
    Vector carry = _mm512_maskz_set1_epi64(1, 1);
    do {
      const Vector x_above = load(xs + kLanes);
      const Vector y_above = load(ys + kLanes);
      const Vector x_moved = _mm512_alignr_epi64(x_above, x, 1);
      const Vector y_moved = _mm512_alignr_epi64(y_above, y, 1);
      store(xs, plus(combination(m00, x_moved, x, m10, y_moved, y), carry));
      store(ys, plus(combination(m01, x_moved, x, m11, y_moved, y), carry));
      carry = zeros();
      x = x_above;
      y = y_above;
      xs += kLanes;
      ys += kLanes;
    } while (--vectors > 0);
  }

 private:
  static constexpr unsigned kSpareBits = 52 - kDigitBits;

  // New digits of u x + v y: the low halves of the products in each place, and the high halves of those one
  // place down. IFMA cuts at bit 52, so u and v come shifted by the spare bits, which moves the cut to bit
  // 50.
  JACOBI_INLINE static Vector combination(Vector u, Vector x, Vector x_below, Vector v, Vector y,
                                          Vector y_below) {
    const Vector lows = _mm512_srli_epi64(plus_low(plus_low(zeros(), u, x), v, y), kSpareBits);
    const Vector digits = plus_high(plus_high(lows, u, x_below), v, y_below);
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

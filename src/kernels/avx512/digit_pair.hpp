// Lehmer's matrix pass by IFMA, on digits that need no carries.
#pragma once

#include "kernels/avx512/digits.hpp"
#include "kernels/scratch.hpp"
#include "kernels/word_matrix.hpp"

JACOBI_SET_BEGIN

// The twin of the class in generic/limb_pair.hpp, which has the contracts.
//
// The radix is 2^50, but a digit may be anything below 2^52. A new digit is the low 50 bits of two products,
// below 2^51 together, plus the high parts of the two products one place down, below 2^49 * 2^52 / 2^50
// together. So it is below 2^52 again, and no carry ever travels.
class WorkingPair {
 public:
  static constexpr unsigned kSumBits = 49;
  static constexpr size_t kShortestStage = 40;

  WorkingPair(Limbs x, Limbs y, Scratch& scratch)
      : x_(x), y_(y), x_digits_(split(x, scratch)), y_digits_(split(y, scratch)) {}

  // It goes from the top down, so that the next matrix need not wait for the end.
  JACOBI_INLINE void multiply(const WordMatrix m, size_t bits) {
    const Vector m00 = splat(m.m00 << kSpareBits);
    const Vector m01 = splat(m.m01 << kSpareBits);
    const Vector m10 = splat(m.m10 << kSpareBits);
    const Vector m11 = splat(m.m11 << kSpareBits);
    Limb* const xs = x_digits_;
    Limb* const ys = y_digits_;
    auto at = static_cast<std::ptrdiff_t>((Radix::vectors_for(bits) - 1) * kLanes);
    Vector x = load(xs + at);
    Vector y = load(ys + at);
    for (; at >= 0; at -= kLanes) {
      const Vector x_below = load(xs + at - kLanes);
      const Vector y_below = load(ys + at - kLanes);
      const Vector x_moved = lane_up(x, x_below);
      const Vector y_moved = lane_up(y, y_below);
      store(xs + at, combination(m00, x, x_moved, m10, y, y_moved));
      store(ys + at, combination(m01, x, x_moved, m11, y, y_moved));
      x = x_below;
      y = y_below;
    }
  }

  JACOBI_INLINE Wide top_of_x(size_t bits) const { return top_of(x_digits_, bits); }
  JACOBI_INLINE Wide top_of_y(size_t bits) const { return top_of(y_digits_, bits); }

  void write_back(size_t bits) const {
    Radix::join(x_.first(limbs_for(bits)), x_digits_);
    Radix::join(y_.first(limbs_for(bits)), y_digits_);
  }

 private:
  static constexpr unsigned kDigitBits = 50;
  static constexpr unsigned kSpareBits = 52 - kDigitBits;
  using Radix = Digits<kDigitBits>;
  static_assert((Limb{2} << kDigitBits) + (Limb{1} << (kSumBits + kSpareBits)) <= Limb{1} << 52);

  // With a vector of zeros at either end.
  static Limb* split(Limbs number, Scratch& scratch) {
    const size_t count = Radix::vectors_for(number.size() * kLimbBits) * kLanes;
    Limb* const digits = scratch.take_aligned(count + 2 * kLanes).data() + kLanes;
    store(digits - kLanes, zeros());
    Radix::split(digits, number);
    store(digits + count, zeros());
    return digits;
  }

  // The entries come shifted, so that IFMA cuts their products at bit 50.
  JACOBI_INLINE static Vector combination(Vector u, Vector x, Vector x_moved, Vector v, Vector y,
                                          Vector y_moved) {
    const Vector lows = _mm512_srli_epi64(plus_low(plus_low(zeros(), u, x), v, y), kSpareBits);
    const Vector digits = plus_high(plus_high(lows, u, x_moved), v, y_moved);
    JACOBI_ASSERT(_mm512_cmpge_epu64_mask(digits, splat(Limb{1} << 52)) == 0);
    return digits;
  }

  // The digits below the four that are read are worth less than 4.01, and the bits shifted out less than 1.
  JACOBI_INLINE static Wide top_of(const Limb* digits, size_t bits) {
    const size_t lowest = bits - 2 * kLimbBits;
    const Limb* const d = digits + lowest / kDigitBits;
    const auto shift = static_cast<unsigned>(lowest % kDigitBits);
    const Wide upper = d[1] + (Wide{d[2]} << kDigitBits) + (Wide{d[3]} << 2 * kDigitBits);
    const unsigned up = kDigitBits - shift;
    return join(funnel_left(high(upper), low(upper), up), low(upper) << up) + (d[0] >> shift);
  }

  Limbs x_;
  Limbs y_;
  Limb* x_digits_;
  Limb* y_digits_;
};

JACOBI_SET_END

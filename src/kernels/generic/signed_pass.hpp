// The binary algorithm's matrix pass.
#pragma once

#include "kernels/span.hpp"
#include "kernels/word_matrix.hpp"

JACOBI_SET_BEGIN

// The limbs of u x + v y, from the lowest up, for |u| + |v| <= 2^60.
//
// A limb with its top bit flipped is a signed word, 2^63 too small, so signed products serve. `offset_` makes
// up for that, and keeps each carry 2^62 too large, and so positive.
class SignedCombination {
 public:
  JACOBI_INLINE SignedCombination(std::int64_t u, std::int64_t v)
      : u_(u), v_(v), offset_((static_cast<Wide>(u + v) << 63) + join(kBias, 0) - kBias) {}

  JACOBI_INLINE Limb next(Limb x, Limb y) {
    const SignedWide products = SignedWide{u_} * centered(x) + SignedWide{v_} * centered(y);
    const Wide sum = static_cast<Wide>(products) + offset_ + carry_;
    carry_ = high(sum);
    return low(sum);
  }

  JACOBI_INLINE Limb last() const { return carry_ - kBias; }

 private:
  static constexpr Limb kBias = Limb{1} << 62;

  JACOBI_INLINE static std::int64_t centered(Limb x) { return static_cast<std::int64_t>(x ^ Limb{1} << 63); }

  std::int64_t u_;
  std::int64_t v_;
  Wide offset_;
  Limb carry_ = kBias;
};

// (a; b) = m (a; b) / 2^kShift, where the division is exact and the results are natural and no longer.
template <unsigned kShift>
JACOBI_INLINE void apply_and_shift(const SignedWordMatrix& m, Limbs a, Limbs b) {
  SignedCombination new_a(m.m00, m.m01);
  SignedCombination new_b(m.m10, m.m11);
  Limb a_below = new_a.next(a[0], b[0]);
  Limb b_below = new_b.next(a[0], b[0]);
  JACOBI_ASSERT((a_below | b_below) << (kLimbBits - kShift) == 0);
  for (size_t i = 1; i < a.size(); ++i) {
    const Limb a_limb = new_a.next(a[i], b[i]);
    const Limb b_limb = new_b.next(a[i], b[i]);
    a[i - 1] = funnel_right(a_limb, a_below, kShift);
    b[i - 1] = funnel_right(b_limb, b_below, kShift);
    a_below = a_limb;
    b_below = b_limb;
  }
  JACOBI_ASSERT((new_a.last() | new_b.last()) >> kShift == 0);
  a.back() = funnel_right(new_a.last(), a_below, kShift);
  b.back() = funnel_right(new_b.last(), b_below, kShift);
}

JACOBI_SET_END

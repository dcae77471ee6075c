// The binary algorithm's matrix pass. Follows a set's words.hpp.
#pragma once

#include "base/span.hpp"
#include "base/word_matrix.hpp"

JACOBI_BACKEND_BEGIN

// The limbs of u x + v y, from the lowest up, for |u| + |v| < 2^64.
//
// Over n limbs, -x is ~x + 1 - B^n. So a negative factor takes the complement of its number, and its size is
// added below the lowest limb and taken from above the highest.
class SignedCombination {
 public:
  JACOBI_INLINE SignedCombination(std::int64_t u, std::int64_t v)
      : x_flip_(static_cast<Limb>(u >> 63)),
        y_flip_(static_cast<Limb>(v >> 63)),
        u_((static_cast<Limb>(u) ^ x_flip_) - x_flip_),
        v_((static_cast<Limb>(v) ^ y_flip_) - y_flip_),
        carry_(negative_part()) {}

  JACOBI_INLINE Limb next(Limb x, Limb y) { return add_products(u_, x ^ x_flip_, v_, y ^ y_flip_, carry_); }
  JACOBI_INLINE Limb last() const { return carry_ - negative_part(); }

 private:
  JACOBI_INLINE Limb negative_part() const { return (u_ & x_flip_) + (v_ & y_flip_); }

  Limb x_flip_;
  Limb y_flip_;
  Limb u_;
  Limb v_;
  Limb carry_;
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
    const Limb x = a[i];
    const Limb y = b[i];
    const Limb a_limb = new_a.next(x, y);
    a[i - 1] = funnel_right(a_limb, a_below, kShift);
    a_below = a_limb;
    const Limb b_limb = new_b.next(x, y);
    b[i - 1] = funnel_right(b_limb, b_below, kShift);
    b_below = b_limb;
  }
  JACOBI_ASSERT((new_a.last() | new_b.last()) >> kShift == 0);
  a.back() = funnel_right(new_a.last(), a_below, kShift);
  b.back() = funnel_right(new_b.last(), b_below, kShift);
}

JACOBI_BACKEND_END

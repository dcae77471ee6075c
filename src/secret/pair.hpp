// The long numbers f and g that the divsteps work on. Only sizes decide a branch or an index here.
#pragma once

#include <algorithm>

#include "secret/pass.hpp"

namespace jacobi::secret {

// One limb of each.
struct Words {
  Limb f, g;
};

// Both numbers are in two's complement, times 2^shift for a shift below 64. So a pass shifts no bits: its
// steps add to the shift, and a whole zero limb is dropped.
class Pair {
 public:
  // The limbs of scratch for operands of n limbs. Each number has room for its sign and a product's top limb.
  static constexpr size_t itch(size_t n) { return 2 * (std::max(n + 1, kFewestLimbs) + 1); }

  // The halves of the scratch in which f and g lie.
  JACOBI_INLINE static Limbs room_of_f(Limbs scratch) { return scratch.first(scratch.size() / 2); }
  JACOBI_INLINE static Limbs room_of_g(Limbs scratch) { return scratch.from(scratch.size() / 2); }

  // (f, g) = (b, a), or (a, b) if b is even. If both are even, f is a + 1. They may lie in those rooms.
  JACOBI_INLINE Pair(ConstLimbs a, ConstLimbs b, Limbs scratch)
      : f_(room_of_f(scratch)),
        g_(room_of_g(scratch)),
        size_(f_.size() - 1),
        exchanged_(~mask_of_bit(b[0], 0)),
        common_factor_(~mask_of_bit(a[0] | b[0], 0)) {
    const size_t n = a.size();
    JACOBI_ASSERT(b.size() == n && scratch.size() == itch(n));
    for (size_t i = 0; i < n; ++i) {
      const Words given{b[i], a[i]};
      const Limb change = opaque((given.f ^ given.g) & exchanged_);
      f_[i] = given.f ^ change;
      g_[i] = given.g ^ change;
    }
    f_[0] |= 1;
    f_[n] = g_[n] = f_[n + 1] = g_[n + 1] = 0;
  }

  // The 64 bits of each number from this one on, for a position of at most 64.
  JACOBI_INLINE Words bits_from(unsigned position) const {
    const size_t at = (shift_ + position) / kLimbBits;
    const unsigned down = (shift_ + position) % kLimbBits;
    return {funnel_right(f_[at + 1], f_[at], down), funnel_right(g_[at + 1], g_[at], down)};
  }

  // Applies the matrix of so many steps. Then it keeps only the limbs that hold numbers in [-2^bits, 2^bits),
  // and takes a pair that needed more to have a common factor.
  JACOBI_INLINE void advance(const PassMatrix& matrix, unsigned steps, size_t bits) {
    shift_ += steps;
    if (shift_ >= kLimbBits) {
      shift_ -= kLimbBits;
      apply<Pass::divide>(matrix, f_.first(size_), g_.first(size_));
    } else {
      ++size_;
      apply<Pass::multiply>(matrix, f_.first(size_), g_.first(size_));
    }
    for (; size_ > kFewestLimbs && (size_ - 1) * kLimbBits > bits + shift_; --size_)
      common_factor_ |= top_excess(f_) | top_excess(g_);
  }

  JACOBI_INLINE ConstLimbs shifted_f() const { return f_.first(size_); }
  JACOBI_INLINE unsigned shift() const { return shift_; }
  JACOBI_INLINE Limb top_of_f() const { return f_[size_ - 1]; }
  JACOBI_INLINE Limb mask_if_exchanged() const { return exchanged_; }

  // After all steps: whether the operands were coprime. Then f is 1 or -1.
  JACOBI_INLINE Limb mask_if_coprime() const {
    JACOBI_ASSERT((mask_if_zero(common_factor_) & ~mask_if_zero(g_.first(size_))) == 0);
    const Limb negative = mask_if_negative(top_of_f());
    Limb wrong = common_factor_ | (f_[0] ^ (negative | 1) << shift_);
    for (const Limb limb : shifted_f().from(1)) wrong |= limb ^ negative;
    return mask_if_zero(wrong);
  }

 private:
  static constexpr size_t kFewestLimbs = 3;  // those that bits_from() reads

  // Zero if the top limb only repeats the sign of the one below.
  JACOBI_INLINE Limb top_excess(ConstLimbs x) const { return x[size_ - 1] ^ mask_if_negative(x[size_ - 2]); }

  Limbs f_;
  Limbs g_;
  size_t size_;
  unsigned shift_ = 0;
  Limb exchanged_;
  Limb common_factor_;  // not zero once one is known
};

}  // namespace jacobi::secret

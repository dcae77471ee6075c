// The pair of the binary algorithm on limbs, in place. Needs a backend's word operations.
//
// The limbs hold (x, y) = (a, -b) or (-a, b) in two's complement. In that form the matrix of a run has no
// negative entry. Scaled to 2^64, it divides by a whole limb, so the pass needs no shift either.
#pragma once

#include "arith/natural.hpp"
#include "binary/run-inl.hpp"
#include "euclid/limb_pair-inl.hpp"

JACOBI_BACKEND_BEGIN

// -x in two's complement. x is odd, so nothing carries.
JACOBI_INLINE Limbs negate_odd(Limbs x) {
  for (Limb& limb : x) limb = opaque(~limb);
  x[0] |= 1;
  return x;
}

// Every call is told a length > 64 that the numbers have at that time. Limbs above it may hold anything.
class SignedLimbs {
 public:
  using Unsigned = LimbPair;  // for a pair of natural numbers in the same form

  // Outcome's low words are right to this many bits.
  static constexpr size_t kExactBits = kLimbBits;

  // a and b are odd, and have the same size.
  JACOBI_INLINE SignedLimbs(Limbs a, Limbs b, Scratch& /*scratch*/) : x_(a), y_(negate_odd(b)) {}

  JACOBI_INLINE Ends ends(size_t length) const {
    const size_t last = (length - 1) / kLimbBits;
    const auto up = static_cast<unsigned>((0 - length) % kLimbBits);
    constexpr unsigned kDown = kLimbBits - Ends::kTopBits;
    return {(funnel_left(x_[last], x_[last - 1], up) ^ negated_) >> kDown,
            (funnel_left(y_[last], y_[last - 1], up) ^ ~negated_) >> kDown,
            funnel_right(x_[1], x_[0], kLowBits) ^ negated_,
            funnel_right(y_[1], y_[0], kLowBits) ^ ~negated_};
  }

  // The limbs of the negative number stand for that number plus B^size, so its factor is owed at the top.
  JACOBI_INLINE void apply(const Outcome& run, size_t length) {
    const WordMatrix& m = run.scaled;
    const size_t size = limbs_for(length);
    // The limbs that are dropped sum to B.
    JACOBI_ASSERT(m.m00 * x_[0] + m.m01 * y_[0] == 0 && m.m10 * x_[0] + m.m11 * y_[0] == 0);
    JACOBI_ASSERT(m.m00 * x_[0] != 0 && m.m10 * x_[0] != 0);
    Limb x_carry = wide_product(m.m00, x_[0]).high + wide_product(m.m01, y_[0]).high + 1;
    Limb y_carry = wide_product(m.m10, x_[0]).high + wide_product(m.m11, y_[0]).high + 1;
    size_t i = 1;
    do {
      multiply_limb({m.m00, m.m10, m.m01, m.m11}, x_[i], y_[i], x_[i - 1], y_[i - 1], x_carry, y_carry);
    } while (++i < size);
    Limb x_owed = m.m01;
    Limb y_owed = m.m11;
    move_if_below(0, negated_, Move{x_owed, m.m00}, Move{y_owed, m.m10});
    x_[size - 1] = x_carry - x_owed;
    y_[size - 1] = y_carry - y_owed;
    negated_ ^= run.steps.exchanged;
  }

  // Leaves a and b in the limbs that they came in.
  void write_back(size_t length) const {
    negate_odd(either(negated_ != 0, x_, y_));
    keep_low_bits(x_, length);
    keep_low_bits(y_, length);
  }

 protected:
  Limbs x_;
  Limbs y_;
  Limb negated_ = 0;  // all ones if x is the negative one
};

JACOBI_BACKEND_END

// A WorkingPair of cpu/contract-inl.hpp, on whole limbs and in place. A backend without digits has no other.
// Needs a backend's multiply_limb().
#pragma once

#include "base/scratch.hpp"
#include "base/word_matrix.hpp"
#include "euclid/pass.hpp"

JACOBI_BACKEND_BEGIN

// (x, y) = (x, y) m, as a row vector, modulo the size of x. The loop needs nearly every register, and is up
// to a tenth slower where a caller's variables compete for them.
[[gnu::noinline]] inline void multiply_limbs(Limbs xs, Limb* ys, Limb m00, Limb m01, Limb m10, Limb m11) {
  Limb x_carry = 0;
  Limb y_carry = 0;
  for (size_t i = 0; i < xs.size(); ++i)
    multiply_limb({m00, m01, m10, m11}, xs[i], ys[i], xs[i], ys[i], x_carry, y_carry);
}

class LimbPair {
 public:
  static constexpr unsigned kSumBits = 63;

  static constexpr size_t kShortestStage = 8;

  struct Scope {};

  LimbPair(Limbs x, Limbs y, Scratch& /*scratch*/) : x_(x), y_(y) {}

  // Carries run upward, so the top bits are the last to be ready, and nothing is ever left to do.
  using Pass = NoPass;

  JACOBI_INLINE Pass begin_multiply(const WordMatrix m, size_t bits) {
    multiply_limbs(x_.first(limbs_for(bits)), y_.data(), m.m00, m.m01, m.m10, m.m11);
    return {};
  }

  JACOBI_INLINE Wide top_of_x(size_t bits) const { return top_of(x_, bits); }
  JACOBI_INLINE Wide top_of_y(size_t bits) const { return top_of(y_, bits); }

  void write_back(size_t /*bits*/) const {}

 private:
  JACOBI_INLINE static Wide top_of(Limbs x, size_t bits) {
    const size_t last = (bits - 1) / kLimbBits;
    const auto shift = static_cast<unsigned>((0 - bits) % kLimbBits);
    return join(funnel_left(x[last], x[last - 1], shift), funnel_left(x[last - 1], x[last - 2], shift));
  }

  Limbs x_;
  Limbs y_;
};

JACOBI_BACKEND_END

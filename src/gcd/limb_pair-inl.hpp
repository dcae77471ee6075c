// Lehmer's matrix pass on whole limbs, in place. Follows a set's words.hpp.
#pragma once

#include "base/scratch.hpp"
#include "base/word_matrix.hpp"

JACOBI_BACKEND_BEGIN

// Two numbers, in the form in which this set multiplies them by one matrix after another. Each call says how
// many low bits matter; those above may hold anything.
class WorkingPair {
 public:
  // A matrix's columns may sum to at most 2^kSumBits.
  static constexpr unsigned kSumBits = 63;

  // Setting up anew, on shorter numbers, pays once this many limbs have been reduced away.
  static constexpr size_t kShortestStage = 8;

  // Holds the processor in the state that the pass needs.
  struct Scope {};

  WorkingPair(Limbs x, Limbs y, Scratch& /*scratch*/) : x_(x), y_(y) {}

  // What is left of a multiplication: call step() until done(). Here carries run upward, so nothing can be
  // left.
  struct Pass {
    static constexpr bool done() { return true; }
    void step() {}
  };

  // Begins (x, y) = (x, y) m, as a row vector. The top bits may be read at once; any other call must wait
  // until the pass is done.
  JACOBI_INLINE Pass begin_multiply(const WordMatrix m, size_t bits) {
    Limb* const xs = x_.first(limbs_for(bits)).data();
    Limb* const ys = y_.data();
    Limb x_carry = 0;
    Limb y_carry = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < limbs_for(bits); ++i) multiply_limbs(xs[i], ys[i], m, x_carry, y_carry);
    return {};
  }

  // The top 128 of bits > 128, too small by less than 2^(64 - kSumBits).
  JACOBI_INLINE Wide top_of_x(size_t bits) const { return top_of(x_, bits); }
  JACOBI_INLINE Wide top_of_y(size_t bits) const { return top_of(y_, bits); }

  // Brings the limbs from which the pair was made up to date. It is the last call.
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

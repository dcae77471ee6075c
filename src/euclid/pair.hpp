// The two numbers under reduction.
#pragma once

#include <algorithm>

#include "arith/natural.hpp"
#include "base/scratch.hpp"
#include "euclid/state.hpp"

namespace jacobi {

// Both have size() limbs, and at least one of the top limbs is not zero.
class Pair {
 public:
  Pair(Limbs a, Limbs b) : a_(a), b_(b) {
    JACOBI_ASSERT(a.size() == b.size());
    trim();
  }

  Limbs a() const { return a_; }
  Limbs b() const { return b_; }
  Limbs operator[](Side side) const { return either(side == Side::a, a_, b_); }

  size_t size() const { return a_.size(); }
  size_t shorter_size() const { return shorter().size(); }

  // Of the larger. Needs size() > 0.
  size_t bits() const {
    JACOBI_ASSERT((a_.back() | b_.back()) != 0);
    return size() * kLimbBits - leading_zeros(a_.back() | b_.back());
  }

  size_t smaller_bits() const { return bit_length(shorter()); }

  Side larger() const { return compare(a_, b_) >= 0 ? Side::a : Side::b; }

  bool are_equal() const { return a_.back() == b_.back() && compare(a_, b_) == 0; }

  // The same limbs, but for the lowest.
  Pair above(size_t limbs) const { return {a_.from(limbs), b_.from(limbs)}; }

  Pair copy(Scratch& scratch) const {
    const Limbs a = scratch.take(size());
    const Limbs b = scratch.take(size());
    copy_padded(a, a_);
    copy_padded(b, b_);
    return {a, b};
  }

  // Restores the invariant after the numbers have shrunk.
  void trim() {
    size_t size = a_.size();
    while (size > 0 && (a_[size - 1] | b_[size - 1]) == 0) --size;
    a_ = a_.first(size);
    b_ = b_.first(size);
  }

 private:
  // The number with the smaller top limb, trimmed.
  JACOBI_INLINE ConstLimbs shorter() const {
    return a_.empty() ? a_ : either(a_.back() < b_.back(), a_, b_).trimmed_by_fours();
  }

  Limbs a_;
  Limbs b_;
};

}  // namespace jacobi

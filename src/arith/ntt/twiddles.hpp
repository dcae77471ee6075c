// The tables of roots that a call's transforms modulo primes share.
#pragma once

#include "arith/transform.hpp"
#include "base/rounding.hpp"
#include "base/scratch.hpp"

namespace jacobi {

// One table for each prime and direction, filled only as far as it is needed.
class Twiddles {
 public:
  static size_t scratch_size(size_t longest) {
    return primes_for(longest) * longest + Scratch::kAlignmentSlack;
  }

  Twiddles(size_t longest, Scratch& scratch)
      : longest_(longest), tables_(scratch.take_aligned(primes_for(longest) * longest)) {}

  size_t longest() const { return longest_; }

  // Makes the tables ready for transforms of this length.
  void prepare(size_t length, const NttKernels& kernels) {
    JACOBI_ASSERT(length <= longest_);
    if (length <= ready_) return;
    const RoundingScope<Rounding::nearest> scope;
    for (size_t prime = 0; prime < primes_for(longest_); ++prime) {
      for (const Direction direction : {Direction::forward, Direction::inverse}) {
        kernels.extend_twiddles(table(prime, direction).first(length / 2), ready_ / 2, prime, direction);
      }
    }
    ready_ = length;
  }

  Limbs table(size_t prime, Direction direction) const {
    return tables_.slice(prime * longest_ + (direction == Direction::forward ? 0 : longest_ / 2),
                         longest_ / 2);
  }

 private:
  size_t longest_;
  size_t ready_ = 0;
  Limbs tables_;
};

}  // namespace jacobi

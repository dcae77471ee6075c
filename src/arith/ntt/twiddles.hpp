// The lengths of transforms, and the tables of roots that a call's transforms share.
#pragma once

#include <algorithm>

#include "arith/ntt/kernels.hpp"
#include "base/scratch.hpp"

namespace jacobi {

// The shortest transform that holds this many coefficients, or else the longest there is.
constexpr size_t transform_length(size_t coefficients) {
  return std::bit_ceil(std::clamp(coefficients, kShortestTransform, kLongestTransform));
}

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

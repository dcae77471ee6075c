// Many symbols at once, one in each vector lane: what each kernel set offers to the batch functions.
#pragma once

#include "base/limb.hpp"

namespace jacobi {

// The longest operands that lanes take. It sizes their arrays, which are on the stack.
inline constexpr size_t kMostLaneLimbs = 32;

// Pairs of n-limb operands. The a's are consecutive; the b's are too (b_stride = n), or are one (0).
struct BatchOperands {
  const Limb* a;
  const Limb* b;
  size_t n;
  size_t b_stride;

  BatchOperands from(size_t pair) const { return {a + pair * n, b + pair * b_stride, n, b_stride}; }
};

struct BatchKernels {
  // A call takes from fewest_pairs to most_pairs, and costs the same for any such count.
  size_t fewest_pairs;
  size_t most_pairs;
  // The Kronecker symbols of the first count pairs, for 1 <= n <= kMostLaneLimbs.
  void (*symbols)(std::int8_t* results, const BatchOperands& operands, size_t count);
};

}  // namespace jacobi

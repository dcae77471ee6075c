// Many symbols at once, one in each vector lane: what each kernel set offers to the batch functions.
#pragma once

#include "kernels/limb.hpp"
#include "kernels/sets.hpp"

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

struct LaneKernel {
  // A call takes from fewest_pairs to most_pairs, and costs the same for any such count.
  size_t fewest_pairs;
  size_t most_pairs;
  // The Kronecker symbols of the first count pairs, for 1 <= n <= kMostLaneLimbs.
  void (*symbols)(std::int8_t* results, const BatchOperands& operands, size_t count);
};

extern const LaneKernel kPortableLanes;
#ifdef __x86_64__
extern const LaneKernel kAvx2Lanes;
extern const LaneKernel kAvx512Lanes;
#endif

inline const LaneKernel& lane_kernel([[maybe_unused]] KernelSet set) {
#ifdef __x86_64__
  if (set == KernelSet::avx512) return kAvx512Lanes;
  if (set == KernelSet::avx2) return kAvx2Lanes;
#endif
  return kPortableLanes;
}

}  // namespace jacobi

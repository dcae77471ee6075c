// Many symbols at once, one in each vector lane: what each backend offers to the batch functions.
#pragma once

#include "base/limb.hpp"

namespace jacobi {

// The longest operands that lanes take. It sizes their arrays, which are on the stack, and bounds delta.
inline constexpr size_t kMostLaneLimbs = 64;

// A group is the pairs of one call of a kernel. No backend takes more than this.
inline constexpr size_t kMostGroupPairs = 64;

// Pairs of n-limb operands. The a's are consecutive; the b's are too (b_stride = n), or are one (0).
struct BatchOperands {
  const Limb* a;
  const Limb* b;
  size_t n;
  size_t b_stride;

  BatchOperands from(size_t pair) const { return {a + pair * n, b + pair * b_stride, n, b_stride}; }
};

// The operands of each lane, wherever they are.
struct Group {
  const Limb* a[kMostGroupPairs];
  const Limb* b[kMostGroupPairs];
  size_t n;      // from 1 to kMostLaneLimbs
  size_t count;  // from 1 to BatchKernels::group_pairs. The lanes beyond repeat the last pair.
};

// Each kernel writes exactly `count` results.
struct BatchKernels {
  size_t vector_pairs;  // a vector costs the same however few of these it holds
  size_t group_pairs;   // a multiple of that
  size_t fewest_pairs;  // the single calls on a few limbs that cost as much as a vector

  // The Kronecker symbols of at most group_pairs pairs of one limb, if all operands are below 2^32. If not,
  // it returns false and writes nothing.
  bool (*half_limb_symbols)(std::int8_t* results, const BatchOperands& operands, size_t count);

  // The Jacobi symbols (a | b with its lowest bit set).
  void (*symbols)(std::int8_t* results, const Group& group);

  // The same, with no branch or address that depends on the operands' values. It wipes its arrays.
  void (*secret_symbols)(std::int8_t* results, const Group& group);
};

}  // namespace jacobi

// Many symbols at once, one in each vector lane: what each backend offers to the batch functions.
#pragma once

#include "base/limb.hpp"

namespace jacobi {

// The longest operands that lanes take. It sizes their arrays, which are on the stack, and keeps the
// divsteps' counter delta within a lane.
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

// Each kernel takes from 1 to group_pairs pairs, of 1 to kMostLaneLimbs limbs.
struct BatchKernels {
  size_t vector_pairs;  // a vector costs the same however few of these it holds
  size_t group_pairs;   // a multiple of that
  size_t fewest_pairs;  // the single calls on a few limbs that cost as much as a vector
  // A pair of words with an operand below this is faster as a single call, so no group begins with one.
  Limb least_operand;

  // The Kronecker symbols of pairs of one limb, if each has an operand below 2^32. If not, it returns false
  // and writes nothing.
  bool (*half_limb_symbols)(std::int8_t* results, const BatchOperands& operands, size_t count);

  // The Jacobi symbols (a|b) where b is odd, and (b | a with its lowest bit set) where it is even. Returns
  // whether every b was odd.
  bool (*symbols)(std::int8_t* results, const BatchOperands& operands, size_t count);

  // The Jacobi symbols for odd b's, with no branch or address that depends on a value. It wipes its arrays.
  void (*secret_symbols)(std::int8_t* results, const BatchOperands& operands, size_t count);
};

}  // namespace jacobi

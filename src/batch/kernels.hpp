// Many symbols at once, one in each vector lane: what each backend offers to the batch functions.
#pragma once

#include "base/batch_operands.hpp"
#include "secret/kernels.hpp"

namespace jacobi {

// A group is the pairs of one call of a kernel. No backend takes more than this.
inline constexpr size_t kMostGroupPairs = 64;

// A number below 2^32 is a half limb. It fits a 32-bit lane, and its product with another fits a limb.
inline constexpr unsigned kHalfLimbBits = kLimbBits / 2;
constexpr bool is_half_limb(Limb x) { return x >> kHalfLimbBits == 0; }

// Each kernel takes from 1 to group_pairs pairs, of 1 to kMostLaneLimbs limbs.
struct BatchKernels {
  size_t vector_pairs;  // a vector costs the same however few of these it holds
  size_t group_pairs;   // a multiple of that
  size_t fewest_words;  // the single calls on one limb that cost as much as a vector
  size_t fewest_pairs;  // the same on a few limbs

  // The Kronecker symbols of pairs of one limb, if each has an operand below 2^32. If not, it returns false
  // and writes nothing.
  bool (*half_limb_symbols)(std::int8_t* results, const BatchOperands& operands, size_t count);

  // If it returns true, as it does when every b is odd, the results are the Kronecker symbols. If not, they
  // are (a|b) where b is odd, and (b | a with its lowest bit set) where it is even.
  bool (*symbols)(std::int8_t* results, const BatchOperands& operands, size_t count);
};

}  // namespace jacobi

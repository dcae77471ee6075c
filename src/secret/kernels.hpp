// Many secret symbols at once, one in each vector lane: what each backend offers to secret/batch.cpp.
#pragma once

#include "base/batch_operands.hpp"
#include "secret/stack.hpp"

namespace jacobi {

// The longest operands that lanes take. It sizes their arrays, which are on the stack, and keeps the
// divsteps' counter delta within a lane.
inline constexpr size_t kMostLaneLimbs = 64;

struct SecretKernels {
  size_t vector_pairs;  // a vector costs the same however few of these it holds
  size_t vector_bytes;  // says which registers the lanes use

  // The symbols of count > 0 pairs of 1 to kMostLaneLimbs limbs. No branch or address depends on a value.
  // The caller must clear the registers, and wipe the stack as far as `reach` then says.
  void (*symbols)(std::int8_t* results, const BatchOperands& operands, size_t count,
                  secret::StackReach& reach);
};

}  // namespace jacobi

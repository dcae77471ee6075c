// A symbol or a GCD by the automatic method, in two arrays of one size that may be overwritten.
#pragma once

#include "euclid/sizes.hpp"
#include "reduce/sizes.hpp"
#include "symbol/reduce.hpp"

namespace jacobi {

// For operands of up to n limbs. It never falls as n grows.
inline size_t in_place_scratch_size(size_t n, const Thresholds& thresholds) {
  return Context::scratch_size(longest_transform(n)) +
         reduce_scratch_size(n, 0, Plan::of(JACOBI_METHOD_AUTO, thresholds), thresholds);
}

// Moves the numerator to the start of a and the denominator to that of b, and reduces them there. Both arrays
// have room for the longer operand. The result is meaningless if a copy of the monitor cancels the work.
template <class Goal>
JACOBI_INLINE auto reduce_in_place(const Config& config, const Symbol<ConstLimbs>& symbol, const Goal& goal,
                                   Limb* a, Limb* b, const Monitor& monitor, Scratch scratch) {
  const size_t size = symbol.longer_size();
  const auto observer = symbol.observer<typename Goal::Observer>();
  copy_padded({a, size}, symbol.numerator);
  copy_padded({b, size}, symbol.denominator);
  Context context(config, longest_transform(size), scratch);
  context.monitor = monitor;
  return reduce_in_memory({{a, size}, {b, size}}, observer, goal,
                          Plan::of(JACOBI_METHOD_AUTO, config.thresholds), context, scratch);
}

}  // namespace jacobi

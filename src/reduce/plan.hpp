// Which algorithm a reduction uses at each size, how long its transforms are, and the scratch for it all.
#pragma once

#include "arith/thresholds.hpp"

namespace jacobi {

// The smallest size, in limbs of the shorter number, at which each algorithm is used. The binary algorithm
// takes what is below them all.
struct Plan {
  static constexpr size_t kNever = SIZE_MAX;

  static Plan fastest(const Thresholds& thresholds) {
    return {thresholds.lehmer, thresholds.lehmer, thresholds.half_gcd};
  }

  // Each of these goes on to the end by its own method, and the simpler ones where that cannot work.
  static Plan euclid_only() { return {1, kNever, kNever}; }
  static Plan lehmer_only() { return {1, 3, kNever}; }
  static Plan half_gcd_throughout() { return {1, 3, 12}; }

  size_t euclid;
  size_t lehmer;
  size_t half_gcd;
};

// The longest transform for a pair of this size, or 0 for none. Scratch is about 30 times this.
size_t longest_transform(size_t size);

// The room, in bits, of one half-GCD on the top of a pair of this size.
size_t outer_room(size_t size, size_t longest);

// The same for pipeline.hpp, or 0 if the pair is too short.
size_t pipeline_room(size_t size, const Thresholds& thresholds, size_t longest);

// Whether a pair of this size is worth starting threads for.
bool repays_threads(size_t size, const Plan& plan, const Thresholds& thresholds);

// Scratch for reduce() on a pair of at most `size` limbs, beside the context's. Never falls as the size
// grows.
size_t reduce_scratch_size(size_t size, const Plan& plan, const Thresholds& thresholds);

}  // namespace jacobi

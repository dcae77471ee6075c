// How much of a long pair each half-GCD removes, and how long its transforms may be. half_gcd.hpp explains
// the surplus.
#pragma once

#include "runtime/thresholds.hpp"

namespace jacobi {

// The longest transform for a pair of this size, or 0 for none. Scratch is about 30 times this.
size_t longest_transform(size_t size);

// The surplus, in bits, of one half-GCD on the top of a pair of this size.
size_t outer_surplus(size_t size, size_t longest);

// The same for pipeline.hpp, or 0 if the pair is too short for that. It is no less for a reduction that has a
// record.
size_t pipeline_surplus(size_t size, bool has_record, const Thresholds& thresholds, size_t longest);

}  // namespace jacobi

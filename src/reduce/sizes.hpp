// What the outermost loop needs for a pair of some size.
#pragma once

#include "reduce/plan.hpp"

namespace jacobi {

// The most divisions that come before the first half-GCD, where a huge quotient is in sight.
inline constexpr size_t kFirstDivisions = 24;

// The scratch for a pair of at most `size` limbs, in a context whose longest transform is
// longest_transform(size). The capacity is that of the Matrix that records the steps, or 0 for none. It never
// falls as the size grows.
size_t reduce_scratch_size(size_t size, size_t record_capacity, const Plan& plan,
                           const Thresholds& thresholds);

// Whether a pair of this size is worth starting threads for.
bool repays_threads(size_t size, const Plan& plan, const Thresholds& thresholds);

}  // namespace jacobi

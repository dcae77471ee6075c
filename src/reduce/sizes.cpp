#include "reduce/sizes.hpp"

#include "binary/kernels.hpp"
#include "euclid/phases.hpp"

namespace jacobi {

size_t reduce_scratch_size(size_t size, size_t record_capacity, const Plan& plan,
                           const Thresholds& thresholds) {
  const size_t quadratic =
      std::max(lehmer_reduce_scratch_size(size, record_capacity, longest_transform(size)),
               binary_scratch_size(std::min(size, kLongestBinary), thresholds));
  if (size < plan.half_gcd) return quadratic;
  return std::max(quadratic, half_gcd_phase_scratch_size(size, record_capacity, thresholds));
}

// Threads pay only if the half-GCD does most of the work, and several levels of its recursion have transforms
// long enough to split. A shorter call gains little, and loses as much on cores that share no cache.
bool repays_threads(size_t size, const Plan& plan, const Thresholds& thresholds) {
  return size / 8 >= plan.half_gcd && longest_transform(size) >= 4 * thresholds.parallel;
}

}  // namespace jacobi

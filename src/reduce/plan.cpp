#include "reduce/plan.hpp"

#include "reduce/pipeline.hpp"

namespace jacobi {

// At most 0.45 of the pair, which keeps the scratch to about 16 operands while three primes serve.
size_t longest_transform(size_t size) {
  const size_t longest = std::bit_floor(size * 9 / 20);
  return longest < kShortestTransform ? 0 : longest;
}

// The recursion halves its room, so a room just under a power of two fills the transforms of every level, at
// any size of the pair. A sixty-fourth is left for the bits by which second halves outgrow first ones.
// Between a sixth and a third of the pair is cheapest: a smaller matrix is applied more often, and a larger
// one takes another level of recursion.
size_t outer_room(size_t size, size_t longest) {
  const size_t limbs = std::bit_floor(longest == 0 ? size / 3 : std::min(size / 3, longest / 2));
  return limbs * (kLimbBits - 1);
}

// Applying a matrix of a fourteenth to a seventh of the pair keeps the worker about as long as the caller
// spends on Lehmer and the short transforms of the next. A smaller share is more work in all.
size_t pipeline_room(size_t size, const Thresholds& thresholds, size_t longest) {
  const size_t limbs = std::bit_floor(std::min(size / 7, longest / 4));
  const size_t least =
      std::max({kShortestTransform, thresholds.parallel / 2, 2 * thresholds.matrix_transform});
  return limbs < least ? 0 : limbs * (kLimbBits - 1);
}

// The half-GCD must do most of the work, and share several levels of it. A shorter call gains a little at
// best, and loses as much when its threads land on cores that share no cache.
bool repays_threads(size_t size, const Plan& plan, const Thresholds& thresholds) {
  return size / 8 >= plan.half_gcd && longest_transform(size) >= 4 * thresholds.parallel;
}

size_t reduce_scratch_size(size_t size, const Plan& plan, const Thresholds& thresholds) {
  const size_t longest = longest_transform(size);
  const size_t quadratic = lehmer_reduce_scratch_size(size, 0, longest);
  if (size < plan.half_gcd) return quadratic;
  const size_t room = outer_room(size, longest);
  const size_t lifting = Multiplier::total_scratch_size(size, longest, longest);
  const size_t recursion = half_gcd_scratch_size(room, thresholds, longest);
  return std::max({quadratic, Matrix::scratch_size(limbs_for(room)) + std::max(recursion, lifting),
                   pipeline_scratch_size(size, thresholds, longest)});
}

}  // namespace jacobi

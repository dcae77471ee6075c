#include "euclid/sizes.hpp"

#include <algorithm>

#include "arith/transform.hpp"

namespace jacobi {
namespace {

// Up to this length, the scratch is a few megabytes, and speed alone decides.
constexpr size_t kLongestGenerous = 16384;

// Up to this length, it is a few hundred kilobytes, so a transform may be as long as the pair, which
// divisions like.
constexpr size_t kLongestWhole = 1024;

}  // namespace

// A longer transform is a little faster, but takes memory: 2 * size limbs hold the pair, and transforms of
// length L take up to 32 L more with three primes, or 40 L with four. So L is at most 10/32 or 10/40 of the
// size, which keeps the whole within 12 operands. Short pairs may take more, for speed.
size_t longest_transform(size_t size) {
  const size_t generous = std::min(std::bit_floor(size * 9 / 20), kLongestGenerous);
  const size_t three_primes = std::min(std::bit_floor(size * 10 / 32), kLongestForThreePrimes);
  const size_t four_primes = std::bit_floor(size * 10 / 40);
  if (generous < kShortestFft) return 0;
  return std::max({std::bit_floor(std::min(size, kLongestWhole)), generous, three_primes, four_primes});
}

// The recursion halves its surplus, so a surplus just under a power of two fills the transforms of every
// level, at any size of the pair. A sixty-fourth is left for the bits by which second halves outgrow first
// ones. Between a sixth and a third of the pair is cheapest: a smaller matrix is applied more often, and a
// larger one takes another level of recursion. The longest transform may force a smaller one.
size_t outer_surplus(size_t size, size_t longest) {
  const size_t limbs = std::bit_floor(longest == 0 ? size / 3 : std::min(size / 3, longest / 2));
  return limbs * (kLimbBits - 1);
}

// Applying a matrix of a fourteenth to a seventh of the pair keeps the worker about as long as the caller
// spends on Lehmer and the short transforms of the next. A smaller matrix is more work in all, but the
// longest transform may force one. A record applies each matrix once more, and not in idle time, so it takes
// larger ones.
size_t pipeline_surplus(size_t size, bool has_record, const Thresholds& thresholds, size_t longest) {
  const size_t limbs = std::bit_floor(std::min(has_record ? size / 4 : size / 7, longest / 4));
  const size_t least = std::max({kShortestNtt, thresholds.parallel / 2, 2 * thresholds.matrix_transform});
  return limbs < least ? 0 : limbs * (kLimbBits - 1);
}

}  // namespace jacobi

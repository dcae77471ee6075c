// The pairs that are hardest for divsteps, as (g, f) = (a, b). All are below 2^(64 n), with b odd.
#pragma once

#include "integers.hpp"

namespace jacobi::test {

// b and b +- 2^k for every k, in both orders where both are odd: one step leaves a long run of zeros.
std::vector<Operands> near_equal_pairs(Random& random, size_t n);

// Pairs whose a has nearly as many twos as bits, which takes delta to the end of its range.
std::vector<Operands> largest_delta_pairs(Random& random, size_t n);

struct SlowPair {
  size_t n;
  size_t steps;  // until g is zero
  Operands operands;
};

// At 1, 2, 4 and 6 limbs. They come from a beam search that takes steps backwards from (f, g) = (1, 0), and
// keeps the shortest pairs for each delta and each direction of (f, g).
std::vector<SlowPair> slowest_pairs();

}  // namespace jacobi::test

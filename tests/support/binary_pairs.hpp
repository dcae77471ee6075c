// The pairs that are hardest for rounds of binary steps on summaries. All are below 2^(64 n), with b odd.
#pragma once

#include "integers.hpp"

namespace jacobi::test {

// b and b +- 2^k for every k, in both orders where both are odd: their summaries cannot order them.
std::vector<Operands> near_equal_pairs(Random& random, size_t n);

// Pairs that become nearly equal only after some steps, so that a comparison fails in mid-round.
std::vector<Operands> converging_pairs(Random& random, size_t n, size_t count);

// Pairs whose product only just halves at each step. (2^(64 n - 1), 2^(64 n) - 1) takes 128 n - 1 steps.
std::vector<Operands> slowest_pairs(size_t n);

}  // namespace jacobi::test

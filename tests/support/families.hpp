// Operands of the shapes that find faults, which uniform random ones almost never have.
#pragma once

#include <span>

#include "integers.hpp"

namespace jacobi::test {

// make(random, n) gives a, b >= 0 in subquadratic time, for n >= 1. The longer has about n limbs. b is odd,
// so that the symbol takes real work, except in the families whose subject is factors of two.
struct Family {
  const char* name;
  Operands (*make)(Random& random, size_t n);
};

// The first is "uniform".
std::span<const Family> families();

// The pair in either order, each side negated half the time.
Operands shuffled(Random& random, Operands operands);

// Both signs of 0, 1, 2, and of 2^k - 1, 2^k and 2^k + 1 for k around 32, 63, 64 and 128.
std::vector<Integer> edge_values();

// (s_k - 2, 2^p - 1) in the Lucas-Lehmer sequence. Its symbol is -1 if 2^p - 1 is prime and 1 <= k < p - 1.
Operands lucas_lehmer(size_t p, size_t k);

}  // namespace jacobi::test

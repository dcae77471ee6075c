// The binary algorithm, which finishes every reduction once the shorter number is a few limbs.
#pragma once

#include "reduce/loops.hpp"

namespace jacobi {

// The binary algorithm pays for every bit, and Euclid's for every quotient. So a pair is left to the binary
// algorithm only if its next quotients are small: if the numbers are neither far apart nor nearly equal. Both
// have two limbs or more, and one of the top limbs is not zero.
inline bool is_ordinary(ConstLimbs a, ConstLimbs b) {
  constexpr unsigned kSmallQuotientBits = 16;
  if (a.size() != b.size()) return false;
  const size_t last = a.size() - 1;
  const unsigned shift = leading_zeros(a[last] | b[last]);
  const Limb x = funnel_left(a[last], a[last - 1], shift);
  const Limb y = funnel_left(b[last], b[last - 1], shift);
  return std::min({x, y, std::max(x, y) - std::min(x, y)}) >> (kLimbBits - kSmallQuotientBits) != 0;
}

// Reduces sign * (a|b) to the end, for an odd b. The gcd is left in the limbs of one of the two.
Outcome<Limbs> binary_reduce(Pair pair, Sign sign, KernelSet set);

inline int binary_symbol(Pair pair, Sign sign, KernelSet set) {
  const Outcome<Limbs> outcome = binary_reduce(pair, sign, set);
  return symbol_from(outcome.sign, is_one(outcome.gcd));
}

}  // namespace jacobi

// The binary algorithm, which finishes every reduction once the shorter number is a few limbs.
#pragma once

#include "reduce/loops.hpp"

namespace jacobi {

// Reduces sign * (a|b) to the end, for an odd b. The gcd is left in the limbs of one of the two.
Outcome<Limbs> binary_reduce(Pair pair, Sign sign, KernelSet set);

inline int binary_symbol(Pair pair, Sign sign, KernelSet set) {
  const Outcome<Limbs> outcome = binary_reduce(pair, sign, set);
  return symbol_from(outcome.sign, is_one(outcome.gcd));
}

}  // namespace jacobi

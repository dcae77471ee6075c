// The Kronecker symbol with no branch, address or division that depends on the operands' values.
#pragma once

#include "secret/pair.hpp"
#include "secret/stack.hpp"

namespace jacobi::secret {

// The limbs of scratch that a call needs (its "itch", as GMP says).
constexpr size_t symbol_itch(size_t n) { return n == 0 ? 0 : Pair::itch(n); }

// (a|b), both of the same nonzero size. This is work for guarded(), in secret/guard.hpp.
int symbol(ConstLimbs a, ConstLimbs b, Limbs scratch, StackReach& reach);

}  // namespace jacobi::secret

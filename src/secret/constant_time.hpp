// The Jacobi symbol with no branch, address or division that depends on the operands' values.
#pragma once

#include "base/span.hpp"

namespace jacobi {

size_t constant_time_itch(size_t n);

// (a|b) for odd b, both of the same nonzero size. Leaves zeros in the scratch.
int constant_time_symbol(ConstLimbs a, ConstLimbs b, Limbs scratch);

}  // namespace jacobi

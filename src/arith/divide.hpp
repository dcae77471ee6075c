// Division of natural numbers: schoolbook, or recursive in O(M(n) log n).
#pragma once

#include "arith/context.hpp"

namespace jacobi {

// Scratch for a dividend of at most `size` limbs, in a context whose longest transform is `longest`.
size_t divide_scratch_size(size_t size, size_t longest);

// Replaces the dividend by the remainder, padded with zeros, and stores the quotient, of exactly
// dividend.size() - divisor.size() + 1 limbs. The divisor's top limb is not zero, and it is no longer than
// the dividend. If the job is cancelled meanwhile, both results are meaningless.
void divide(Limbs quotient, Limbs dividend, ConstLimbs divisor, Context& context, Scratch scratch);

}  // namespace jacobi

// Products of natural numbers: schoolbook, Karatsuba or by transforms, whichever the sizes call for.
#pragma once

#include "arith/context.hpp"

namespace jacobi {

// Scratch for any product of at most `size` limbs, in a context whose longest transform is `longest`.
size_t multiply_scratch_size(size_t size, size_t longest);

// product = a * b, of exactly a.size() + b.size() limbs. It overlaps neither factor; either may be empty.
void multiply(Limbs product, ConstLimbs a, ConstLimbs b, Context& context, Scratch scratch);

// The same for a caller who has no context: this one sets up its own, in the scratch.
size_t lone_multiply_scratch_size(size_t size);
void lone_multiply(Limbs product, ConstLimbs a, ConstLimbs b, const Config& config, Scratch scratch);

}  // namespace jacobi

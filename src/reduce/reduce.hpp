// The one engine behind the symbol and the GCD.
#pragma once

#include "reduce/loops.hpp"
#include "reduce/plan.hpp"

namespace jacobi {

// For both, the pair is overwritten, and the context's longest transform is longest_transform() of
// a size no less than the pair's, whose reduce_scratch_size() the scratch has.

// The symbol that the state stands for. It is meaningless if the job is cancelled.
int reduce_to_symbol(Pair pair, JacobiState state, const Plan& plan, Context& context, Scratch scratch);

// gcd(a, b) for an odd b, in the limbs of one of them.
Limbs reduce_to_gcd(Pair pair, const Plan& plan, Context& context, Scratch scratch);

}  // namespace jacobi

// The one engine behind the symbol and the GCD of operands in memory.
#pragma once

#include "symbol/choice.hpp"

namespace jacobi {

// The scratch for both reductions of a pair of at most `size` limbs, in a context whose longest transform is
// longest_transform(size). It never falls as the size grows.
size_t reduce_scratch_size(size_t size, const Plan& plan, const Thresholds& thresholds);

// Whether a pair of this size is worth starting threads for.
bool repays_threads(size_t size, const Plan& plan, const Thresholds& thresholds);

// Both overwrite the pair. Their results are meaningless if the job is cancelled.

// The symbol that the state stands for.
int reduce_to_symbol(const Pair& pair, JacobiState state, const Plan& plan, Context& context,
                     Scratch scratch);

// gcd(a, b), trimmed, in the limbs of one of them.
Limbs reduce_to_gcd(const Pair& pair, const Plan& plan, Context& context, Scratch scratch);

}  // namespace jacobi

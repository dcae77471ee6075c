// The quotients of Euclid's algorithm, which are the continued fraction of a / b.
#pragma once

#include "arith/context.hpp"
#include "euclid/quotient_list.hpp"
#include "reduce/plan.hpp"

namespace jacobi {

// For a context whose longest transform is longest_transform() of the shorter size, and
// Plan::with_quotients().
size_t quotients_scratch_size(size_t shorter, size_t longer, const Plan& plan, const Thresholds& thresholds);

// Gives the taker the quotients of two trimmed numbers, until there are no more or the job is cancelled.
void find_quotients(ConstLimbs a, ConstLimbs b, const QuotientTaker& taker, const Plan& plan,
                    Context& context, Scratch scratch);

}  // namespace jacobi

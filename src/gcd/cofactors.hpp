// Euclid's algorithm with cofactors: the extended GCD, and the partial GCD, which stops at a bound.
// docs/internals/cofactors.md has the method.
#pragma once

#include "arith/context.hpp"
#include "binary/kernels.hpp"
#include "reduce/plan.hpp"

namespace jacobi {

// The numbers are trimmed, and a != b are not zero.
struct CofactorRequest {
  ConstLimbs a;
  ConstLimbs b;
  Wanted wanted;
  Plan plan;                  // Plan::with_quotients()
  size_t steps_in_sight = 0;  // past a large quotient, if a look has found one
  // A partial GCD's is below a and b. A GCD stops at 1, as dividing by that changes none of its cofactors.
  ConstLimbs bound = kOne;
};

// For a context whose longest transform is longest_transform() of the shorter size.
size_t cofactors_scratch_size(const CofactorRequest& request, const Thresholds& thresholds);

// What the work reports to the monitor after the reduction itself.
size_t cofactors_later_progress(const CofactorRequest& request);

// The results lie in the scratch, and are meaningless if the job is cancelled.
struct LastRemainders {
  Remainder above;   // the GCD, or for a partial GCD the last remainder that is above the bound
  Remainder within;  // for a partial GCD, the next
};
LastRemainders last_remainders(const CofactorRequest& request, Context& context, Scratch scratch);

}  // namespace jacobi

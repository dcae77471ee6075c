// Euclid's algorithm with cofactors: the extended GCD, and the partial GCD, which stops at a bound.
// docs/internals/cofactors.md has the method.
#pragma once

#include "arith/context.hpp"
#include "binary/kernels.hpp"
#include "reduce/plan.hpp"

namespace jacobi {

struct CofactorRequest {
  size_t a_size;
  size_t b_size;
  Wanted wanted;
  Plan plan;                  // Plan::with_quotients()
  bool may_end_soon = false;  // a huge quotient is in sight
};

// For a context whose longest transform is longest_transform() of the shorter size.
size_t cofactors_scratch_size(const CofactorRequest& request, const Thresholds& thresholds);

// What the work reports to the monitor after the reduction itself.
size_t cofactors_later_progress(const CofactorRequest& request);

struct LastRemainders {
  Remainder above;   // the last that is above a bound
  Remainder within;  // the next, if Wanted::partial asks for it. Otherwise the bound is 0.
};

// All three are trimmed, and a != b are both above the bound. The results lie in the scratch, and are
// meaningless if the job is cancelled.
LastRemainders last_remainders(ConstLimbs a, ConstLimbs b, ConstLimbs bound, const CofactorRequest& request,
                               Context& context, Scratch scratch);

}  // namespace jacobi

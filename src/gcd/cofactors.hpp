// Euclid's algorithm with cofactors: the extended GCD, and the partial GCD, which stops at a bound.
// docs/internals/cofactors.md has the method.
#pragma once

#include "arith/context.hpp"
#include "binary/kernels.hpp"
#include "reduce/plan.hpp"

namespace jacobi {

// a != b are trimmed, and both above the bound.
struct CofactorRequest {
  ConstLimbs a;
  ConstLimbs b;
  Wanted wanted;
  Plan plan;                  // Plan::with_quotients()
  ConstLimbs bound{};         // trimmed; 0 unless Wanted::partial
  size_t steps_in_sight = 0;  // past a large quotient, if a look has found one
};

// For a context whose longest transform is longest_transform() of the shorter size.
size_t cofactors_scratch_size(const CofactorRequest& request, const Thresholds& thresholds);

// What the work reports to the monitor after the reduction itself.
size_t cofactors_later_progress(const CofactorRequest& request);

struct LastRemainders {
  Remainder above;   // the last that is above the bound
  Remainder within;  // the next, if Wanted::partial asks for it.
};

// The results lie in the scratch, and are meaningless if the job is cancelled.
LastRemainders last_remainders(const CofactorRequest& request, Context& context, Scratch scratch);

}  // namespace jacobi

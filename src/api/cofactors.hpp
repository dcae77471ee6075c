// The choice of algorithm for the extended GCD and the inverse, with the memory that each takes. The sizes
// are those of reduce/plan.hpp.
#pragma once

#include "api/job.hpp"
#include "api/outputs.hpp"
#include "gcd/binary_cofactors.hpp"

namespace jacobi {

// Calls use(cofactors) for any trimmed a and b but (0, 0), unless the job fails. If one is zero or they are
// equal, the cofactors are GMP's: 1 for b, or for a if b is zero.
template <class Use>
[[gnu::noinline]] jacobi_status with_cofactors(const Config& config, ConstLimbs a, ConstLimbs b,
                                               Wanted wanted, const jacobi_options& options, const Use& use) {
  if (a.empty() || b.empty() || are_equal(a, b)) {
    use(b.empty() ? Cofactors{a, kOne, {}, Side::a} : Cofactors{b, {}, kOne, Side::b});
    return JACOBI_OK;
  }
  const size_t shorter = std::min(a.size(), b.size());
  const size_t longer = std::max(a.size(), b.size());
  const bool wants_both = wanted == Wanted::both;
  if (options.method == JACOBI_METHOD_AUTO) {
    if (shorter == 1) {
      return run_in_limbs(longer + 2, options, [&](Scratch scratch) {
        use(cofactors_by_word(config, a, b, wants_both, scratch.take(longer + 2)));
      });
    }
    if (Plan::has_binary_cofactors(shorter, !wants_both && a[0] % 2 == 0, config.thresholds) &&
        steps_past_large_quotient(a, b, Lookahead::before_binary(shorter)) == 0) {
      return run_in_limbs(binary_cofactors_scratch_size(longer), options,
                          [&](Scratch scratch) { use(binary_cofactors(config, a, b, wanted, scratch)); });
    }
  }
  const CofactorRequest request{a.size(), b.size(), wants_both,
                                Plan::with_quotients(options.method, config.thresholds),
                                shorter >= kLongestForShortSteps &&
                                    steps_past_large_quotient(a, b, Lookahead::for_huge_quotient()) != 0};
  const Job job{request.plan, shorter, longer,
                options.progress == nullptr ? 0 : cofactors_later_progress(request)};
  return run_recording(
      config, job, options, [&] { return cofactors_scratch_size(request, config.thresholds); },
      [&](Context& context, Scratch scratch) {
        const Cofactors found = find_cofactors(a, b, request, context, scratch);
        if (!context.monitor.cancelled()) use(found);
      });
}

}  // namespace jacobi

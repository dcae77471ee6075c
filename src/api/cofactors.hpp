// The choice of algorithm for the extended GCD and the inverse, with the memory that each takes. The sizes
// are those of reduce/plan.hpp.
#pragma once

#include "api/job.hpp"
#include "api/outputs.hpp"
#include "arith/horner.hpp"
#include "gcd/by_word.hpp"
#include "gcd/cofactors.hpp"

namespace jacobi {

// Calls use(gcd) with the GCD and its cofactors, for any trimmed a and b but (0, 0), unless the job fails. If
// one is zero or they are equal, the cofactors are GMP's: 1 for b, or for a if b is zero.
template <class Use>
[[gnu::noinline]] jacobi_status with_cofactors(const Config& config, ConstLimbs a, ConstLimbs b,
                                               Wanted wanted, const jacobi_options& options, const Use& use) {
  if (a.empty() || b.empty() || are_equal(a, b)) {
    use(b.empty() ? Remainder{a, kOne, {}, Side::a} : Remainder{b, {}, kOne, Side::b});
    return JACOBI_OK;
  }
  const size_t shorter = std::min(a.size(), b.size());
  const size_t longer = std::max(a.size(), b.size());
  const bool wants_both = wanted == Wanted::both;
  size_t steps = 0;
  if (options.method == JACOBI_METHOD_AUTO) {
    // If the word's cofactor is not wanted, a job finds the remainder of a very long b without its quotient.
    if (shorter == 1 && (wants_both || horner_block(b.size(), 1) == 0)) {
      return run_in_limbs(longer + 2, options, [&](Scratch scratch) {
        use(cofactors_by_word(config, a, b, wanted, scratch.take(longer + 2)));
      });
    }
    // Numbers of very different sizes have a large first quotient, so they never take the binary algorithm.
    steps = steps_past_large_quotient(a, b, Lookahead::before_binary(shorter));
    if (steps == 0 && Plan::has_binary_cofactors(shorter, !wants_both && a[0] % 2 == 0, config.thresholds)) {
      return run_in_limbs(binary_cofactors_scratch_size(longer), options, [&](Scratch scratch) {
        use(config.backend->binary.extended_gcd(a, b, wanted, config.thresholds, scratch));
      });
    }
  }
  const CofactorRequest request{a, b, wanted, Plan::with_quotients(options.method, config.thresholds), steps};
  const Job job{request.plan, shorter, longer,
                options.progress == nullptr ? 0 : cofactors_later_progress(request)};
  return run_recording(
      config, job, options, [&] { return cofactors_scratch_size(request, config.thresholds); },
      [&](Context& context, Scratch scratch) {
        const LastRemainders last = last_remainders(request, context, scratch);
        if (!context.monitor.cancelled()) use(last.above);
      });
}

}  // namespace jacobi

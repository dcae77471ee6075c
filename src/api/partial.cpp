// The partial GCD of any integers: checks, and the cases that take no step.
#include "api/dispatch.hpp"
#include "api/job.hpp"
#include "api/outputs.hpp"
#include "gcd/cofactors.hpp"

namespace jacobi {
namespace {

struct PartialOutputs {
  NaturalOutput r0;
  NaturalOutput r1;
  SignedOutput t0;
  SignedOutput t1;

  void store(const LastRemainders& last) const {
    r0.store(last.above.value);
    r1.store(last.within.value);
    t0.store(last.above.of_b, last.above.positive == Side::a);
    t1.store(last.within.of_b, last.within.positive == Side::a);
  }
};

// The partial GCD of any trimmed numbers. Even where it takes no real step, it works on copies,
// since each output may overlap the operand that another needs.
[[gnu::noinline]] jacobi_status any_partial_gcd(const Config& config, const PartialOutputs& outputs,
                                                ConstLimbs a, ConstLimbs b, ConstLimbs bound,
                                                const jacobi_options& options) {
  const CofactorRequest request{
      a, b, Wanted::partial, Plan::with_quotients(options.method, config.thresholds), 0, bound};
  const Job job{request.plan, std::min(a.size(), b.size()), std::max(a.size(), b.size())};
  const bool b_is_within = compare(b, bound) <= 0;
  if (!b_is_within && compare(a, bound) > 0 && !are_equal(a, b)) {
    return run_recording(
        config, job, options, [&] { return cofactors_scratch_size(request, config.thresholds); },
        [&](Context& context, Scratch scratch) {
          const LastRemainders last = last_remainders(request, context, scratch);
          if (!context.monitor.cancelled()) outputs.store(last);
        });
  }
  return run_in_limbs(a.size() + b.size() + 1, options, [&](Scratch scratch) {
    const auto copy_of = [&](ConstLimbs x) {
      const Limbs copy = scratch.take(x.size());
      copy_padded(copy, x);
      return copy;
    };
    const Remainder first{copy_of(a), {}, {}, Side::a};
    const Remainder second{copy_of(b), {}, kOne, Side::b};
    // If b is above the bound, one quotient follows: 0 for a smaller a, or 1 for an equal one.
    const Remainder third = compare(a, b) < 0 ? first : Remainder{{}, {}, kOne, Side::a};
    outputs.store(b_is_within ? LastRemainders{first, second} : LastRemainders{second, third});
  });
}

}  // namespace

jacobi_status gcd_partial_with(const Config& config, Limb* r0, size_t* r0n, Limb* r1, size_t* r1n, Limb* t0,
                               std::ptrdiff_t* t0n, Limb* t1, std::ptrdiff_t* t1n, const Limb* a,
                               std::ptrdiff_t an, const Limb* b, std::ptrdiff_t bn, const Limb* bound,
                               std::ptrdiff_t bound_n, const jacobi_options* options) {
  const PartialOutputs outputs{{r0, r0n}, {r1, r1n}, {t0, t0n}, {t1, t1n}};
  if (!outputs.r0.is_complete() || !outputs.r1.is_complete() || !outputs.t0.is_complete() ||
      !outputs.t1.is_complete())
    return JACOBI_INVALID_ARGUMENT;
  jacobi_status status = check_arguments(a, an, b, bn, options);
  if (status == JACOBI_OK) status = check_operands(bound, bound_n, nullptr, 0);
  if (status != JACOBI_OK) return status;
  return any_partial_gcd(config, outputs, magnitude_of(a, an), magnitude_of(b, bn),
                         magnitude_of(bound, bound_n), or_default(options));
}

}  // namespace jacobi

jacobi_status jacobi_gcd_partial_with(jacobi_limb* r0, size_t* r0n, jacobi_limb* r1, size_t* r1n,
                                      jacobi_limb* t0, ptrdiff_t* t0n, jacobi_limb* t1, ptrdiff_t* t1n,
                                      const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b, ptrdiff_t bn,
                                      const jacobi_limb* bound, ptrdiff_t bound_n,
                                      const jacobi_options* options) {
  return jacobi::gcd_partial_with(jacobi::current_config(), r0, r0n, r1, r1n, t0, t0n, t1, t1n, a, an, b, bn,
                                  bound, bound_n, options);
}

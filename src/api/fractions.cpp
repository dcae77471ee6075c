// The quotients of any two integers, and the fraction of any residue: checks, signs and memory.
#include "api/dispatch.hpp"
#include "api/job.hpp"
#include "api/outputs.hpp"
#include "fractions/fraction.hpp"
#include "fractions/quotients.hpp"

namespace jacobi {

jacobi_status quotients_with(const Config& config, int (*take)(const Limb*, size_t, size_t, void*),
                             void* take_context, const Limb* a_limbs, std::ptrdiff_t an, const Limb* b_limbs,
                             std::ptrdiff_t bn, const jacobi_options* options) {
  if (take == nullptr) return JACOBI_INVALID_ARGUMENT;
  if (const jacobi_status status = check_arguments(a_limbs, an, b_limbs, bn, options); status != JACOBI_OK)
    return status;
  const ConstLimbs a = magnitude_of(a_limbs, an);
  const ConstLimbs b = magnitude_of(b_limbs, bn);
  const Job job{Plan::with_quotients(or_default(options).method, config.thresholds),
                std::min(a.size(), b.size()), std::max(a.size(), b.size())};
  return run_recording(
      config, job, or_default(options),
      [&] { return quotients_scratch_size(job.shorter, job.longer, job.plan, config.thresholds); },
      [&](Context& context, Scratch scratch) {
        find_quotients(a, b, {take, take_context}, job.plan, context, scratch);
      });
}

jacobi_status fraction_with(const Config& config, Limb* n, std::ptrdiff_t* nn, Limb* d, size_t* dn,
                            const Limb* a, std::ptrdiff_t an, const Limb* m, std::ptrdiff_t mn,
                            const Limb* bound, std::ptrdiff_t bound_n, const jacobi_options* options) {
  if (nn == nullptr || dn == nullptr) return JACOBI_INVALID_ARGUMENT;
  jacobi_status status = check_arguments(a, an, m, mn, options);
  if (status == JACOBI_OK) status = check_operands(bound, bound_n, nullptr, 0);
  if (status != JACOBI_OK) return status;
  FractionRequest request{magnitude_of(a, an), magnitude_of(m, mn), {}, or_default(options).method};
  if (bound != nullptr) request.bound = magnitude_of(bound, bound_n);
  if (request.modulus.empty()) return JACOBI_NO_FRACTION;
  if (n == nullptr || d == nullptr) return JACOBI_INVALID_ARGUMENT;

  const Job job{Plan::with_quotients(request.method, config.thresholds),
                std::min(request.residue.size(), request.modulus.size()),
                std::max(request.residue.size(), request.modulus.size())};
  bool exists = false;
  status = run_recording(
      config, job, or_default(options), [&] { return fraction_scratch_size(request, config.thresholds); },
      [&](Context& context, Scratch scratch) {
        const std::optional<Fraction> found = find_fraction(request, context, scratch);
        if (!found || context.monitor.cancelled()) return;
        exists = true;
        SignedOutput{n, nn}.store(found->numerator, found->is_negative != (an < 0));
        NaturalOutput{d, dn}.store(found->denominator);
      });
  return status == JACOBI_OK && !exists ? JACOBI_NO_FRACTION : status;
}

}  // namespace jacobi

jacobi_status jacobi_quotients_with(int (*take)(const jacobi_limb* quotients, size_t size, size_t count,
                                                void* context),
                                    void* context, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                                    ptrdiff_t bn, const jacobi_options* options) {
  return jacobi::quotients_with(jacobi::current_config(), take, context, a, an, b, bn, options);
}

jacobi_status jacobi_fraction_with(jacobi_limb* n, ptrdiff_t* nn, jacobi_limb* d, size_t* dn,
                                   const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* m, ptrdiff_t mn,
                                   const jacobi_limb* bound, ptrdiff_t bound_n,
                                   const jacobi_options* options) {
  return jacobi::fraction_with(jacobi::current_config(), n, nn, d, dn, a, an, m, mn, bound, bound_n, options);
}

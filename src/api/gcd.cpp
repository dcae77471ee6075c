// The GCD of any two integers.
#include "gcd/gcd.hpp"

#include "api/dispatch.hpp"
#include "api/job.hpp"

namespace jacobi {
namespace {

// The arguments are valid. Out of line, so that operands of a word or two do not pay for its stack frame.
[[gnu::noinline]] jacobi_status gcd_of_limbs(const Config& config, Limb* g, size_t* gn, ConstLimbs a,
                                             ConstLimbs b, const jacobi_options& options) {
  if (g == nullptr && !(a.empty() && b.empty())) return JACOBI_INVALID_ARGUMENT;
  jacobi_status status = JACOBI_OK;
  const size_t size = any_gcd(config, options.method, g, a, b, [&](const auto& symbol, const GcdGoal& goal) {
    return run_reduction(config, symbol, goal, options, status);
  });
  if (status == JACOBI_OK) *gn = size;
  return status;
}

JACOBI_INLINE jacobi_status gcd_of_arguments(const Config& config, Limb* g, size_t* gn, const Limb* a_limbs,
                                             std::ptrdiff_t an, const Limb* b_limbs, std::ptrdiff_t bn,
                                             const jacobi_options* options) {
  if (gn == nullptr) return JACOBI_INVALID_ARGUMENT;
  if (const jacobi_status status = check_arguments(a_limbs, an, b_limbs, bn, options); status != JACOBI_OK)
    return status;
  const ConstLimbs a(a_limbs, magnitude(an));
  const ConstLimbs b(b_limbs, magnitude(bn));
  // Operands that fit registers are loaded into them at once, as for a symbol.
  if (a.size() - 1 >= kMostWords || b.size() - 1 >= kMostWords || b[0] == 0 || g == nullptr ||
      or_default(options).method != JACOBI_METHOD_AUTO)
    return gcd_of_limbs(config, g, gn, a.trimmed(), b.trimmed(), or_default(options));
  const OddGcdKernels& kernels = GcdGoal::kernels(config);
  const GcdGoal goal{g, trailing_zeros(a[0] | b[0])};
  if (a.size() + b.size() == 2) {
    *g = kernels.one_word(a[0], b[0], Sign::plus).gcd << goal.twos;
    *gn = 1;  // it divides b
  } else {
    *gn = goal(kernels.two_words(wide_of(a), wide_of(b), Sign::plus));
  }
  return JACOBI_OK;
}

}  // namespace

jacobi_status gcd_with(const Config& config, Limb* g, size_t* gn, const Limb* a, std::ptrdiff_t an,
                       const Limb* b, std::ptrdiff_t bn, const jacobi_options* options) {
  return gcd_of_arguments(config, g, gn, a, an, b, bn, options);
}

}  // namespace jacobi

jacobi_status jacobi_gcd_with(jacobi_limb* g, size_t* gn, const jacobi_limb* a, ptrdiff_t an,
                              const jacobi_limb* b, ptrdiff_t bn, const jacobi_options* options) {
  return jacobi::gcd_of_arguments(jacobi::current_config(), g, gn, a, an, b, bn, options);
}

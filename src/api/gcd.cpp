// The GCD of any two integers.
#include "api/dispatch.hpp"
#include "api/job.hpp"

namespace jacobi {
namespace {

// g = gcd(a, b), where b has one limb or two, and neither is zero. Returns its size.
size_t gcd_by_words(const Config& config, Limb* g, ConstLimbs a, ConstLimbs b) {
  const size_t b_twos = trailing_zeros(b);
  const size_t twos = std::min(trailing_zeros(a), b_twos);
  Limb space[kMostWords];
  const Limbs odd_part = assign({space, kMostWords}, wide_of(b) >> b_twos);
  return assign({g, b.size()}, reduce_by_words(config, {a, odd_part}).gcd << twos).size();
}

}  // namespace

jacobi_status gcd_with(const Config& config, Limb* g, size_t* gn, const Limb* a_limbs, std::ptrdiff_t an,
                       const Limb* b_limbs, std::ptrdiff_t bn, const jacobi_options* options) {
  if (gn == nullptr || (options != nullptr && !is_valid(*options))) return JACOBI_INVALID_ARGUMENT;
  if (const jacobi_status status = check_operands(a_limbs, an, b_limbs, bn); status != JACOBI_OK)
    return status;
  const jacobi_options& chosen = options != nullptr ? *options : kDefaultOptions;
  ConstLimbs a = ConstLimbs(a_limbs, magnitude(an)).trimmed();
  ConstLimbs b = ConstLimbs(b_limbs, magnitude(bn)).trimmed();
  if (a.size() < b.size()) std::swap(a, b);
  if (g == nullptr && !a.empty()) return JACOBI_INVALID_ARGUMENT;

  const auto store = [&](ConstLimbs gcd) {
    copy_padded({g, gcd.size()}, gcd);
    *gn = gcd.size();
  };
  if (b.empty()) {
    store(a);
    return JACOBI_OK;
  }
  if (Plan::of(chosen.method, config.thresholds).algorithm_for(b.size()) == Algorithm::words) {
    *gn = gcd_by_words(config, g, a, b);
    return JACOBI_OK;
  }
  NoObserver nobody;
  return run_job(config, a, b, nobody, chosen,
                 [&](const Pair& pair, const Plan& plan, Context& context, Scratch scratch) {
                   const Limbs gcd = reduce_to_gcd(pair, plan, context, scratch);
                   if (!context.monitor.cancelled()) store(gcd);
                 });
}

}  // namespace jacobi

jacobi_status jacobi_gcd_with(jacobi_limb* g, size_t* gn, const jacobi_limb* a, ptrdiff_t an,
                              const jacobi_limb* b, ptrdiff_t bn, const jacobi_options* options) {
  return jacobi::gcd_with(jacobi::current_config(), g, gn, a, an, b, bn, options);
}

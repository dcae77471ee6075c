// The extended GCD of any integers: checks and signs.
#include "api/cofactors.hpp"
#include "api/dispatch.hpp"

namespace jacobi {

jacobi_status gcdext_with(const Config& config, Limb* g, size_t* gn, Limb* s, std::ptrdiff_t* sn, Limb* t,
                          std::ptrdiff_t* tn, const Limb* a_limbs, std::ptrdiff_t an, const Limb* b_limbs,
                          std::ptrdiff_t bn, const jacobi_options* options) {
  if (s == nullptr && t == nullptr) return gcd_with(config, g, gn, a_limbs, an, b_limbs, bn, options);
  if (gn == nullptr || (s != nullptr && sn == nullptr) || (t != nullptr && tn == nullptr))
    return JACOBI_INVALID_ARGUMENT;
  if (const jacobi_status status = check_arguments(a_limbs, an, b_limbs, bn, options); status != JACOBI_OK)
    return status;
  ConstLimbs a = magnitude_of(a_limbs, an);
  ConstLimbs b = magnitude_of(b_limbs, bn);
  SignedOutput of_a{s, sn};
  SignedOutput of_b{t, tn};
  if (a.empty() && b.empty()) {
    *gn = 0;
    of_a.store({});
    of_b.store({});
    return JACOBI_OK;
  }
  if (g == nullptr) return JACOBI_INVALID_ARGUMENT;
  // A lone cofactor must be b's. Only for equal magnitudes does the order matter.
  if (t == nullptr && compare(a, b) != 0) {
    std::swap(a, b);
    std::swap(an, bn);
    std::swap(of_a, of_b);
  }
  const Wanted wanted = s != nullptr && t != nullptr ? Wanted::both : Wanted::one;
  return with_cofactors(config, a, b, wanted, or_default(options), [&](const Remainder& found) {
    NaturalOutput{g, gn}.store(found.value);
    of_a.store(found.of_a, (found.positive == Side::a) == (an < 0));
    of_b.store(found.of_b, (found.positive == Side::b) == (bn < 0));
  });
}

}  // namespace jacobi

jacobi_status jacobi_gcdext_with(jacobi_limb* g, size_t* gn, jacobi_limb* s, ptrdiff_t* sn, jacobi_limb* t,
                                 ptrdiff_t* tn, const jacobi_limb* a, ptrdiff_t an, const jacobi_limb* b,
                                 ptrdiff_t bn, const jacobi_options* options) {
  return jacobi::gcdext_with(jacobi::current_config(), g, gn, s, sn, t, tn, a, an, b, bn, options);
}

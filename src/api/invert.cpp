// The inverse of any integer modulo any other: checks, signs, and the step from a cofactor into [0, m).
#include "api/cofactors.hpp"
#include "api/dispatch.hpp"

namespace jacobi {

jacobi_status invert_with(const Config& config, Limb* r, size_t* rn, const Limb* a_limbs, std::ptrdiff_t an,
                          const Limb* m_limbs, std::ptrdiff_t mn, const jacobi_options* options) {
  if (rn == nullptr) return JACOBI_INVALID_ARGUMENT;
  if (const jacobi_status status = check_arguments(a_limbs, an, m_limbs, mn, options); status != JACOBI_OK)
    return status;
  const ConstLimbs a = magnitude_of(a_limbs, an);
  const ConstLimbs m = magnitude_of(m_limbs, mn);
  if (m.empty()) return JACOBI_NOT_INVERTIBLE;
  if (r == nullptr) return JACOBI_INVALID_ARGUMENT;
  if (is_one(m)) {
    *rn = 0;
    return JACOBI_OK;
  }
  if (a.empty() || (a[0] | m[0]) % 2 == 0) return JACOBI_NOT_INVERTIBLE;

  bool is_invertible = false;
  const jacobi_status status =
      with_cofactors(config, m, a, Wanted::inverse, or_default(options), [&](const Remainder& found) {
        is_invertible = is_one(found.value);
        if (!is_invertible) return;
        const bool is_negative = (found.positive == Side::b) == (an < 0);
        if (m.size() == 1) {
          const Limb inverse =
              found.of_b[0] + ((m[0] - 2 * found.of_b[0]) & (0 - Limb{is_negative}));  // with no branch
          return NaturalOutput{r, rn}.store({&inverse, 1});
        }
        if (!is_negative) return NaturalOutput{r, rn}.store(found.of_b);
        const Limbs inverse(r, m.size());
        copy_padded(inverse, m);  // first, because r may start anywhere within m
        subtract(inverse, inverse, found.of_b);
        *rn = inverse.trimmed().size();
      });
  return status == JACOBI_OK && !is_invertible ? JACOBI_NOT_INVERTIBLE : status;
}

}  // namespace jacobi

jacobi_status jacobi_invert_with(jacobi_limb* r, size_t* rn, const jacobi_limb* a, ptrdiff_t an,
                                 const jacobi_limb* m, ptrdiff_t mn, const jacobi_options* options) {
  return jacobi::invert_with(jacobi::current_config(), r, rn, a, an, m, mn, options);
}

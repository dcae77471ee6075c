#include "arith/horner.hpp"

#include <utility>

#include "arith/natural.hpp"
#include "arith/remainder.hpp"

namespace jacobi {

// With blocks of k limbs and a modulus of n, the sum has n + k. Moving it up by a block pushes out its top k
// limbs, which come back times the weight B^(n+k) mod m. That product is at most (B^k - 1) weight, so if
// adding it carries, there is room for the carry's own weight.
void horner_remainder(Limbs r, ConstLimbs a, ConstLimbs m, const ArithKernels& kernels, Monitor& monitor,
                      Scratch scratch) {
  const size_t n = m.size();
  const size_t k = horner_block(a.size(), n);
  const Limbs power = scratch.take(n + k + 1);
  Limbs sum = scratch.take(n + k + 1);
  Limbs next = scratch.take(n + k + 1);
  set_zero(power);
  power.back() = 1;
  kernels.long_division(next.first(k + 2), power, m);
  const ConstLimbs weight = power.first(n);

  sum = sum.first(n + k);
  next = next.first(n + k);
  size_t left = (a.size() - n - 1) / k * k;
  copy_padded(sum, a.from(left));
  monitor.advance(remainder_progress(a.size() - n - left));
  for (; left > 0 && !monitor.cancelled(); left -= k) {
    kernels.schoolbook(next, sum.from(n), weight);
    const Limb carry = add(next, next, a.slice(left - k, k)) + add(next.from(k), next.from(k), sum.first(n));
    JACOBI_ASSERT(carry <= 1);
    if (carry != 0) add(next, next, weight);
    std::swap(sum, next);
    monitor.advance(remainder_progress(k));
    monitor.spend(k * n);
  }
  kernels.long_division(next.first(k + 1), sum, m);
  copy_padded(r, sum.first(n));
}

Limb low_limb_of_quotient(ConstLimbs a, ConstLimbs r, ConstLimbs m, Scratch scratch) {
  const Limbs multiple = scratch.take(m.size() + 1);
  subtract(multiple, a.first(multiple.size()), r);
  const size_t twos = trailing_zeros(m);
  return limb_at(multiple, twos) * inverse_mod_radix(limb_at(m, twos));
}

}  // namespace jacobi

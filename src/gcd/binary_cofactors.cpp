// Without their common twos, one of the numbers is odd. That is the modulus m, and u is the other. The kernel
// finds u's cofactor modulo m / g, and an exact division then gives m's.
#include "gcd/binary_cofactors.hpp"

namespace jacobi {
namespace {

ConstLimbs shifted_down(ConstLimbs x, size_t twos, Scratch& scratch) {
  const Limbs copy = scratch.take(x.size());
  shift_down(copy, x, twos);
  return copy.trimmed();
}

// Of the two cofactors s and s - period, Euclid's algorithm finds the one that is nearer to zero. Leaves its
// magnitude in s, and returns whether it is positive. The period is odd, so there is no tie.
bool choose_nearest(Limbs s, ConstLimbs period, Limbs space) {
  const Limbs other = space.first(s.size());
  carry_chain<Operation::subtract>(other.data(), period.data(), s.data(), s.size());
  size_t i = s.size() - 1;
  while (s[i] == other[i]) --i;
  const Limb take_other = opaque(0 - Limb{other[i] < s[i]});  // either is as likely, so no branch decides
  Limb any = 0;
  for (i = 0; i < s.size(); ++i) any |= s[i] ^= (s[i] ^ other[i]) & take_other;
  return (any & ~take_other) != 0;
}

// (s u - g) / m or (s u + g) / m, which is exact and at most u. So the low limbs alone decide it.
Limbs exact_quotient(const ArithKernels& arith, ConstLimbs s, ConstLimbs u, ConstLimbs g, bool subtracts,
                     ConstLimbs m, Scratch scratch) {
  const Limbs product = scratch.take(s.size() + u.size());
  s.size() > u.size() ? arith.schoolbook(product, s, u) : arith.schoolbook(product, u, s);
  // The division finds the multiple of m that cancels its dividend, so it is given the negative.
  const Limbs t = product.first(u.size());
  const Limb complement = opaque(Limb{subtracts} - 1);
  Limb carry = 1 + complement % 2;
  for (size_t i = 0; i < t.size(); ++i) {
    const TwoLimbs sum = TwoLimbs(0, ~t[i]) + ((i < g.size() ? g[i] : 0) ^ complement) + carry;
    t[i] = sum.low;
    carry = sum.high;
  }
  arith.hensel_division(t, t.size(), m, scratch.take(m.size() + kHenselBlock));
  return t;
}

}  // namespace

Cofactors binary_cofactors(const Config& config, ConstLimbs a, ConstLimbs b, Wanted wanted, Scratch scratch) {
  JACOBI_ASSERT(std::min(a.size(), b.size()) <= kSchoolbookShort);
  const Backend& backend = *config.backend;
  if (wanted == Wanted::inverse && a[0] % 2 == 1) {
    const ModularCofactor found = backend.binary.cofactor(b, a, config.thresholds, scratch);
    return {found.gcd, {}, found.cofactor.trimmed(), Side::b};
  }

  const size_t size = std::max(a.size(), b.size());
  const size_t twos = std::min(trailing_zeros(a), trailing_zeros(b));
  if (twos != 0) {
    a = shifted_down(a, twos, scratch);
    b = shifted_down(b, twos, scratch);
  }
  const bool a_is_modulus = a[0] % 2 == 1;
  const ConstLimbs m = either(a_is_modulus, a, b);
  const ConstLimbs u = either(a_is_modulus, b, a);
  const Limbs gcd_space = scratch.take(size);
  const Limbs work = scratch.take(3 * size + kHenselBlock);
  const auto [gcd, s, period] = backend.binary.cofactor(u, m, config.thresholds, scratch);
  const bool s_is_positive = choose_nearest(s, period, work);
  const Limbs t = a_is_modulus && wanted != Wanted::both
                      ? Limbs()
                      : exact_quotient(backend.arith, s, u, gcd, s_is_positive, m, Scratch(work));
  return {twos == 0 ? gcd : shift_up(gcd_space, gcd, twos), either(a_is_modulus, t, s).trimmed(),
          either(a_is_modulus, s, t).trimmed(), s_is_positive == a_is_modulus ? Side::b : Side::a};
}

}  // namespace jacobi

// Euclid's cofactors by the binary algorithm. Without their common twos, one of the numbers is odd. That is
// the modulus m of inverse-inl.hpp, and u is the other. An exact division gives m's cofactor from u's. Needs
// a backend's LongBinaryPair.
#pragma once

#include "binary/inverse-inl.hpp"

JACOBI_BACKEND_BEGIN

// Of the two cofactors s and s - period, Euclid's algorithm finds the one that is nearer to zero. Leaves its
// magnitude in s, and returns whether it is positive. The period is odd, so there is no tie.
JACOBI_INLINE bool choose_nearest(Limbs s, ConstLimbs period, Limbs other) {
  carry_chain<Operation::subtract>(other.data(), period.data(), s.data(), s.size());
  size_t i = s.size() - 1;
  while (s[i] == other[i]) --i;
  const Limb take_other = opaque(0 - Limb{other[i] < s[i]});  // either is as likely, so no branch decides
  Limb any = 0;
  for (i = 0; i < s.size(); ++i) any |= s[i] ^= (s[i] ^ other[i]) & take_other;
  return (any & ~take_other) != 0;
}

// (s u - g) / m or (s u + g) / m, which is exact and at most u. So the low limbs alone decide it.
JACOBI_INLINE Limbs exact_quotient(ConstLimbs s, ConstLimbs u, ConstLimbs g, bool subtracts, ConstLimbs m,
                                   Scratch scratch) {
  const Limbs product = scratch.take(s.size() + u.size());
  s.size() > u.size() ? schoolbook(product, s, u) : schoolbook(product, u, s);
  // The division finds the multiple of m that cancels its dividend, so it is given the negative.
  const Limbs t = product.first(u.size());
  const Limb complement = opaque(Limb{subtracts} - 1);
  TwoLimbs sum(1 + complement % 2, 0);
  for (size_t i = 0; i < t.size(); ++i) {
    sum = TwoLimbs(0, ~t[i]) + ((i < g.size() ? g[i] : 0) ^ complement) + sum.high;
    t[i] = sum.low;
  }
  hensel_division(t, t.size(), m, scratch.take(m.size() + kHenselBlock));
  return t;
}

// See BinaryKernels::extended_gcd.
inline Remainder extended_gcd(ConstLimbs a, ConstLimbs b, Wanted wanted, const Thresholds& thresholds,
                              Scratch scratch) {
  const size_t size = std::max(a.size(), b.size());
  JACOBI_ASSERT(std::min(a.size(), b.size()) <= kSchoolbookShort && size <= kLongestBinary);
  auto* cofactor = modular_cofactor<LongBinaryPair>;
  if (size < thresholds.window) cofactor = modular_cofactor<SignedLimbs>;
  if (wanted == Wanted::inverse && a[0] % 2 == 1) {
    const ModularCofactor found = cofactor(b, a, scratch);
    return {found.gcd, {}, found.s.trimmed(), Side::b};
  }

  const size_t twos = std::min(trailing_zeros(a), trailing_zeros(b));
  if (twos != 0) {
    a = shift_down(scratch.take(a.size()), a, twos).trimmed();
    b = shift_down(scratch.take(b.size()), b, twos).trimmed();
  }
  const bool a_is_m = a[0] % 2 == 1;
  const ConstLimbs m = either(a_is_m, a, b);
  const ConstLimbs u = either(a_is_m, b, a);
  const Limbs space = scratch.take(3 * size + kHenselBlock);
  const auto [gcd, s, period] = cofactor(u, m, scratch);
  const bool s_is_positive = choose_nearest(s, period, space);
  const Limbs t = a_is_m && wanted != Wanted::both
                      ? Limbs()
                      : exact_quotient(s, u, gcd, s_is_positive, m, Scratch(space));
  return {twos == 0 ? gcd : shift_up(space.from(size), gcd, twos), either(a_is_m, t, s).trimmed(),
          either(a_is_m, s, t).trimmed(), s_is_positive == a_is_m ? Side::b : Side::a};
}

JACOBI_BACKEND_END

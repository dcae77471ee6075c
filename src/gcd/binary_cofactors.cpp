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

// t = (s u - g) / m or (s u + g) / m, which is exact and fits t. So the low limbs alone decide it. This is
// Hensel's division, a column of both products at a time: each limb of -t is the multiple of m that clears
// its column.
void divide_exactly(Limbs t, ConstLimbs s, ConstLimbs u, ConstLimbs g, bool subtracts, ConstLimbs m) {
  const Limb minus_inverse = 0 - inverse_mod_radix(m[0]);
  const Limb complement = opaque(0 - Limb{subtracts});
  Wide sum = complement % 2;
  for (size_t i = 0; i < t.size(); ++i) {
    Limb overflow = 0;
    const auto add = [&](Wide term) { overflow += __builtin_add_overflow(sum, term, &sum) ? 1 : 0; };
    add((i < g.size() ? g[i] : 0) ^ complement);
    for (size_t j = 0; j < std::min(i + 1, s.size()); ++j) add(Wide{s[j]} * u[i - j]);
    for (size_t j = std::min(i, m.size() - 1); j > 0; --j) add(Wide{m[j]} * t[i - j]);
    t[i] = low(sum) * minus_inverse;
    add(Wide{m[0]} * t[i]);
    sum = join(overflow, high(sum));
  }
  negate(t);
}

}  // namespace

Cofactors binary_cofactors(const Config& config, ConstLimbs a, ConstLimbs b, Wanted wanted, Scratch scratch) {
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
  const Limbs t_space = scratch.take(size);
  const auto [gcd, s, period] = backend.binary.cofactor(u, m, config.thresholds, scratch);
  const bool s_is_positive = choose_nearest(s, period, t_space);

  // m's cofactor is at most u.
  const Limbs t = t_space.first(a_is_modulus && wanted != Wanted::both ? 0 : u.size());
  if (!t.empty()) divide_exactly(t, s, u, gcd, s_is_positive, m);
  return {twos == 0 ? gcd : shift_up(gcd_space, gcd, twos), either(a_is_modulus, t, s).trimmed(),
          either(a_is_modulus, s, t).trimmed(), s_is_positive == a_is_modulus ? Side::b : Side::a};
}

}  // namespace jacobi

// The cofactor of a long number u modulo an odd m, by the binary algorithm. Needs a backend's LongBinaryPair.
// docs/internals/binary.md has the proofs.
//
// The steps start from (a, b) = (u, m), and the rows (d, e) = (1, 0) go through the same matrices. So always
//
//   2^shifts (a, b) = ±(d, -e) u  modulo m,    and    m = d b + e a,
//
// which keeps d and e within m. Montgomery's reduction removes the power of two at the end.
#pragma once

#include "arith/hensel_division-inl.hpp"
#include "binary/reduce-inl.hpp"
#include "binary/word_cofactors-inl.hpp"

JACOBI_BACKEND_BEGIN

template <class Rows>
struct CofactorClient {
  static constexpr bool kSigned = false;
  Rows rows;
  size_t shifts;
  Limb negated = 0;  // all ones for the lower sign

  JACOBI_INLINE static void take(Sign /*cost*/) {}
  JACOBI_INLINE void take(const BinarySteps& steps) {
    shifts += steps.shifts;
    negated ^= steps.exchanged;
    rows.apply(steps.matrix);
  }
};

// r = u d + v e, which must fit. r may be d or e.
JACOBI_INLINE void combine_rows(Limbs r, Limb u, ConstLimbs d, Limb v, ConstLimbs e) {
  Limb carry = 0;
  for (size_t i = 0; i < r.size(); ++i) r[i] = add_products(u, d[i], v, e[i], carry);
  JACOBI_ASSERT(carry == 0);
}

// x / 2^shifts modulo an odd m of the same size, or the negative of that if `negated` is all ones. Here x is
// at most m, and so is the result.
JACOBI_INLINE Limbs without_shifts(ConstLimbs x, Limb negated, size_t shifts, ConstLimbs m, Scratch scratch) {
  // x or m - x, moved up so that whole limbs can be divided away.
  const size_t count = limbs_for(shifts);
  const Limbs w = scratch.take(count + m.size());
  const auto up = static_cast<unsigned>((0 - shifts) % kLimbBits);
  Limb carry = negated % 2;
  Limb below = 0;
  for (size_t i = 0; i < m.size(); ++i) {
    const TwoLimbs sum = TwoLimbs(0, x[i] ^ negated) + (m[i] & negated) + carry;
    w[i] = funnel_left(sum.low, below, up);
    below = sum.low;
    carry = sum.high;
  }
  for (Limb& limb : w.from(m.size())) limb = funnel_left(0, std::exchange(below, opaque(Limb{0})), up);
  hensel_division(w, count, m, scratch.take(m.size() + kHenselBlock));
  return w.from(count);
}

template <class Numbers>
[[gnu::noinline]] ModularCofactor modular_cofactor_as(ConstLimbs u, ConstLimbs m, Scratch scratch) {
  [[maybe_unused]] const typename Numbers::Scope scope;
  const size_t size = std::max(u.size(), m.size());
  size_t twos = 0;
  const Limbs m_copy = odd_copy(m, size, twos, scratch);
  Pair pair(odd_copy(u, size, twos, scratch), m_copy);
  const Limbs d = scratch.take(m.size());
  const Limbs e = scratch.take(m.size());
  for (size_t i = 0; i < m.size(); ++i) d[i] = e[i] = opaque(Limb{0});
  d[0] = 1;
  const Scratch after_runs = scratch;
  CofactorClient<typename Numbers::Rows> client{{d, e, scratch}, twos};
  reduce_odd_pair<Numbers>(pair, client, scratch);
  client.rows.write_back();

  // What is left is g (x, y), for coprime words x and y. Then d y + e x is the period m / g.
  const Limbs gcd = pair.b();
  Limb x = 1;
  Limb y = 1;
  WordCofactors words{1, 1, 0, 1};
  if (pair.size() == 1 && pair.a()[0] != gcd[0]) [[likely]] {
    x = pair.a()[0];
    y = gcd[0];
    words = word_cofactors(x, y);
    gcd[0] = words.gcd;
  }
  ConstLimbs period = m;
  if (!is_one(gcd)) {
    const Limbs space(pair.a().data(), m.size());
    combine_rows(space, y / words.gcd, d, x / words.gcd, e);
    period = space.trimmed();
  }
  const Limbs cofactor = d.first(period.size());
  combine_rows(cofactor, words.of_x, d, words.of_y, e);
  const Limb negated = client.negated ^ (words.x_is_positive - 1);
  return {gcd, without_shifts(cofactor, negated, client.shifts, period, after_runs), period};
}

// See BinaryKernels::cofactor.
inline ModularCofactor modular_cofactor(ConstLimbs u, ConstLimbs m, const Thresholds& thresholds,
                                        Scratch scratch) {
  return std::max(u.size(), m.size()) < thresholds.window
             ? modular_cofactor_as<SignedLimbs>(u, m, scratch)
             : modular_cofactor_as<LongBinaryPair>(u, m, scratch);
}

JACOBI_BACKEND_END

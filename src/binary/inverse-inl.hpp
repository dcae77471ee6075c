// The cofactor of a long number u modulo an odd m, by the binary algorithm. Needs a backend's word
// operations. docs/internals/binary.md has the proofs.
//
// The steps start from (a, b) = (u, m), and a row (d, e) = (1, 0) goes through the same matrices. So always
//
//   2^shifts (a, b) = ±(d, -e) u  modulo m,    and    m = d b + e a,
//
// which keeps d and e within m. Montgomery's reduction removes the power of two at the end.
#pragma once

#include "arith/hensel_division-inl.hpp"
#include "binary/reduce-inl.hpp"
#include "binary/word_cofactors-inl.hpp"
#include "euclid/record-inl.hpp"

JACOBI_BACKEND_BEGIN

// Takes (d, e) through the matrices of the steps, and counts their shifts. Row is a WorkingPair. A pass on
// limbs has room for the product of two runs' matrices, so there each matrix is held until the next has come.
template <class Row>
struct CofactorClient {
  static constexpr bool kSigned = false;
  static constexpr bool kHolds = Row::kSumBits >= 62;
  GrowingRecord<Row, 1> row;
  size_t shifts;
  Limb negated = 0;  // all ones if the ± above is minus
  WordMatrix held{1, 0, 0, 1};

  JACOBI_INLINE static void take(Sign /*cost*/) {}
  JACOBI_INLINE void take(const BinarySteps& steps) {
    shifts += steps.shifts;
    negated ^= steps.exchanged;
    const WordMatrix m{steps.matrix.m00, steps.matrix.m10, steps.matrix.m01, steps.matrix.m11};
    if (kHolds && (column_sums(held) | column_sums(m)) >> 31 == 0)
      held = held * m;
    else
      row.multiply(kHolds ? std::exchange(held, m) : m);
    JACOBI_ASSERT(column_sums(held) >> Row::kSumBits == 0);
  }
};

// r = u d + v e, which must fit. r may be d or e.
JACOBI_INLINE Limbs combined(Limbs r, Limb u, ConstLimbs d, Limb v, ConstLimbs e) {
  TwoLimbs first(0, 0);
  TwoLimbs sum(0, 0);  // u + v may exceed a limb, so each product has its own carry
  for (size_t i = 0; i < r.size(); ++i) {
    first = wide_product(u, d[i]) + first.high;
    sum = wide_product(v, e[i]) + first.low + sum.high;
    r[i] = sum.low;
  }
  JACOBI_ASSERT((first.high | sum.high) == 0);
  return r;
}

// x / 2^shifts modulo an odd m of the same size. x is at most m, and so is the result.
JACOBI_INLINE Limbs without_shifts(ConstLimbs x, size_t shifts, ConstLimbs m, Scratch scratch) {
  const size_t count = limbs_for(shifts);
  const Limbs w = scratch.take(count + m.size());
  const auto up = static_cast<unsigned>((0 - shifts) % kLimbBits);  // so that whole limbs can be divided away
  Limb below = 0;
  for (size_t i = 0; i < x.size(); ++i) w[i] = funnel_left(x[i], std::exchange(below, x[i]), up);
  for (Limb& limb : w.from(x.size())) limb = funnel_left(0, std::exchange(below, opaque(Limb{0})), up);
  hensel_division(w, count, m, scratch.take(m.size() + kHenselBlock));
  return w.from(count);
}

// For a number u and an odd modulus m: gcd = s u modulo m. That fixes s only modulo the period m / gcd. It
// has as many limbs as the period, and is below it unless that is 1.
struct ModularCofactor {
  ConstLimbs gcd;
  Limbs s;
  ConstLimbs period;
};

template <class Numbers>
[[gnu::noinline]] ModularCofactor modular_cofactor(ConstLimbs u, ConstLimbs m, Scratch scratch) {
  [[maybe_unused]] const typename Numbers::Unsigned::Scope scope;
  size_t twos = 0;
  Pair pair = odd_pair(u, m, twos, scratch);
  const Matrix row(m.size(), scratch, 1);
  const Scratch after_runs = scratch;
  CofactorClient<typename Numbers::Unsigned> client{{row, m.size() * kLimbBits, scratch}, twos};
  reduce_odd_pair<Numbers>(pair, client, scratch);
  if (client.kHolds) client.row.multiply(client.held);
  client.row.write_back();

  // Two words x and y are left, or else two copies of the GCD, which count as x = y = 1.
  const Limbs g = pair.b();
  const bool has_words = pair.size() == 1 && pair.a()[0] != g[0];
  Limb x = has_words ? pair.a()[0] : 1;
  Limb y = has_words ? g[0] : 1;
  auto [gcd, of_x, of_y, x_is_positive] = has_words ? word_cofactors(x, y) : WordCofactors{1, 1, 0, 1};
  if (has_words) g[0] = gcd;

  // With x and y in lowest terms, the period is d y + e x.
  const Limbs d = row.entry(0, 0);
  const Limbs e = row.entry(0, 1);
  if (gcd != 1) {
    x /= gcd;
    y /= gcd;
  }
  const ConstLimbs period = is_one(g) ? m : combined({pair.a().data(), m.size()}, y, d, x, e).trimmed();
  // A negative cofactor becomes the period less its magnitude.
  move_if_below(0, client.negated ^ (x_is_positive - 1), Move{of_x, y - of_x}, Move{of_y, x - of_y});
  const Limbs shifted = combined(d.first(period.size()), of_x, d, of_y, e);
  return {g, without_shifts(shifted, client.shifts, period, after_runs), period};
}

JACOBI_BACKEND_END

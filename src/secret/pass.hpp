// A pass: a round's matrix applied to two long numbers in two's complement. Only sizes decide a branch or an
// index here.
#pragma once

#include "secret/divsteps.hpp"
#include "secret/sum.hpp"

namespace jacobi::secret {

// A StepMatrix, ready for passes. The magnitudes in a row sum to at most 2^60.
struct PassMatrix {
  Factor u, v, q, r;
  Limb upper_excess = 0;  // that of u plus that of v
  Limb lower_excess = 0;

  JACOBI_INLINE void set(const StepMatrix& m) {
    u.set(m.u);
    v.set(m.v);
    q.set(m.q);
    r.set(m.r);
    upper_excess = u.excess() + v.excess();
    lower_excess = q.excess() + r.excess();
    asm("" : "+m"(*this));  // or gcc keeps a second copy of each member on the stack
  }
};

// An odd m, for dividing by 2^64 modulo m, as in Montgomery's reduction. It has one limb fewer than the
// numbers that it reduces.
struct Modulus {
  ConstLimbs limbs;
  Limb minus_inverse;  // -1/m modulo 2^64

  // Chooses the k in [-2^63, 2^63) whose k m makes the sum's limb zero, and moves on past that limb.
  JACOBI_INLINE void drop_limb(Sum& sum, Factor& k) const {
    k.set(sum.limb() * minus_inverse);
    sum.add(k.excess());
    add_term(sum, k, 0);
    sum.drop_zero_limb();
  }
  JACOBI_INLINE void add_term(Sum& sum, const Factor& k, size_t i) const { sum.add_term(k, limbs[i]); }
  // Above its limbs, m ^ sign is 0 or -1.
  JACOBI_INLINE static void add_top_term(Sum& sum, const Factor& k) { sum.add_signed(0 - k.excess()); }
};

// In its place where no multiple is needed.
struct NoModulus {
  JACOBI_INLINE static void drop_limb(Sum& sum, Factor& /*k*/) { sum.drop_zero_limb(); }
  JACOBI_INLINE static void add_term(Sum& /*sum*/, const Factor& /*k*/, size_t /*i*/) {}
  JACOBI_INLINE static void add_top_term(Sum& /*sum*/, const Factor& /*k*/) {}
};

// A product is one limb longer than the numbers. A pass keeps that limb, or drops the lowest one.
enum class Pass : std::uint8_t {
  multiply,  // (x, y) = (u x + v y, q x + r y). The top limbs of x and y are only written.
  divide,    // The same over 2^64: exactly, or modulo the modulus.
};

// With a modulus m, each row also adds a multiple k m. As |u| + |v| + |k| is below 2^64, each Sum fits.
template <Pass kPass, class AnyModulus = NoModulus>
JACOBI_INLINE void apply(const PassMatrix& matrix, Limbs x, Limbs y, const AnyModulus& modulus = {}) {
  constexpr size_t kDropped = kPass == Pass::divide ? 1 : 0;
  const size_t top = x.size() - 2 + kDropped;
  Sum sum_x(matrix.upper_excess);
  Sum sum_y(matrix.lower_excess);
  Factor k_x;
  Factor k_y;
  if constexpr (kPass == Pass::divide) {
    sum_x.add_terms(matrix.u, x[0], matrix.v, y[0]);
    modulus.drop_limb(sum_x, k_x);
    sum_y.add_terms(matrix.q, x[0], matrix.r, y[0]);
    modulus.drop_limb(sum_y, k_y);
  }
  for (size_t i = kDropped; i < top; ++i) {
    const Limb old_x = x[i];
    const Limb old_y = y[i];
    sum_x.add_terms(matrix.u, old_x, matrix.v, old_y);
    modulus.add_term(sum_x, k_x, i);
    x[i - kDropped] = sum_x.take_limb();
    sum_y.add_terms(matrix.q, old_x, matrix.r, old_y);
    modulus.add_term(sum_y, k_y, i);
    y[i - kDropped] = sum_y.take_limb();
  }
  sum_x.add_top_terms(matrix.u, x[top], matrix.v, y[top]);
  sum_y.add_top_terms(matrix.q, x[top], matrix.r, y[top]);
  AnyModulus::add_top_term(sum_x, k_x);
  AnyModulus::add_top_term(sum_y, k_y);
  sum_x.store_both(x.from(top - kDropped));
  sum_y.store_both(y.from(top - kDropped));
}

}  // namespace jacobi::secret

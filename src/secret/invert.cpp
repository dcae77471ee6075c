// The inverse of a modulo m, with no branch, address or division that depends on their values.
//
// The steps start from (f, g) = (m, a), or from (a, m) if m is even, and find the inverse of that g modulo
// that f. For an even m, an exact division then gives the inverse that was asked for.
// docs/internals/constant-time-proofs.md has the proofs.
#include "jacobi.h"
#include "secret/guard.hpp"
#include "secret/rounds.hpp"

namespace jacobi::secret {
namespace {

// For the pair, two cofactors of n + 1 limbs, and the odd operand.
constexpr size_t invert_itch(size_t n) { return n == 0 ? 0 : Pair::itch(n) + 2 * (n + 1) + n; }

// Whether |x| < m, for checked builds. x has one limb more.
[[maybe_unused]] bool is_reduced(ConstLimbs x, ConstLimbs m) {
  const Limb negative = mask_if_negative(x.back());
  Sum magnitude(negative & 1);
  Sum excess(1);  // |x| - m, in two's complement
  for (size_t i = 0; i < m.size(); ++i) {
    magnitude.add(x[i] ^ negative);
    excess.add(magnitude.take_limb());
    excess.add(~m[i]);
    excess.take_limb();
  }
  return ((x.back() ^ negative) | magnitude.limb() | excess.limb()) == 0;
}

// Two numbers d and e that undergo the steps of (f, g), but without the halving. With x for the first g, and
// modulo the first f, always
//
//   d x = 2^t f   and   e x = 2^t g.
//
// Each step adds 1 to t, and each division by 2^64 takes 64 from it. t starts so that it can end as 0.
class Cofactors {
 public:
  JACOBI_INLINE Cofactors(Limbs scratch, const Modulus& modulus, size_t steps)
      : d_(scratch.first(scratch.size() / 2)),
        e_(scratch.from(d_.size())),
        modulus_(modulus),
        divisions_left_(limbs_for(steps)) {
    d_[0] = 0;
    e_[0] = Limb{1} << (divisions_left_ * kLimbBits - steps);
  }

  // They grow by a limb a round until they fill their arrays. From then on each round divides once.
  JACOBI_INLINE void follow(const PassMatrix& matrix) {
    if (size_ < d_.size()) {
      ++size_;
      apply<Pass::multiply>(matrix, d_.first(size_), e_.first(size_));
    } else {
      JACOBI_ASSERT(divisions_left_ > 1);
      --divisions_left_;
      apply<Pass::divide>(matrix, d_, e_, modulus_);
    }
  }

  // After the last round: d for t = 0. Its magnitude is at most 1 + 0.51 times the modulus.
  JACOBI_INLINE Limbs finish() {
    JACOBI_ASSERT(size_ == d_.size());
    for (; divisions_left_ > 0; --divisions_left_) divide_d();
    return d_;
  }

 private:
  JACOBI_INLINE void divide_d() {
    const size_t top = d_.size() - 1;
    Sum sum(d_[0]);
    Factor k;
    modulus_.drop_limb(sum, k);
    for (size_t i = 1; i < top; ++i) {
      sum.add(d_[i]);
      modulus_.add_term(sum, k, i);
      d_[i - 1] = sum.take_limb();
    }
    sum.add_signed(d_[top]);
    Modulus::add_top_term(sum, k);
    sum.store_both(d_.from(top - 1));
  }

  Limbs d_;
  Limbs e_;
  const Modulus& modulus_;
  size_t size_ = 1;
  size_t divisions_left_;
};

// For 0 < |x| < m: x or, under the first mask, -x, brought into [0, m). Without the second mask, 0. The
// result lacks x's top limb.
JACOBI_INLINE ConstLimbs normalize(Limbs x, Limb negate, Limb keep, ConstLimbs m) {
  JACOBI_ASSERT(keep == 0 || is_reduced(x, m));
  const Limb negative = mask_if_negative(x.back()) ^ negate;
  Sum sum(negate & 1);
  for (size_t i = 0; i < m.size(); ++i) {
    sum.add(x[i] ^ negate);
    sum.add(m[i] & negative);
    x[i] = sum.take_limb() & keep;
  }
  return x.first(m.size());
}

// x += k y, modulo x's size.
JACOBI_INLINE void add_multiple(Limbs x, Limb k, ConstLimbs y) {
  Sum sum(0);
  for (size_t i = 0; i < x.size(); ++i) {
    sum.add(x[i]);
    sum.add_product(k, y[i]);
    x[i] = sum.take_limb();
  }
}

// x = (1 + m z) / a, where that is whole and fits. Then the low limbs of the product suffice.
JACOBI_INLINE void exact_quotient(Limbs x, ConstLimbs m, ConstLimbs z, const Modulus& a) {
  for (Limb& limb : x) limb = opaque(Limb{0});
  for (size_t i = 0; i < x.size(); ++i) add_multiple(x.from(i), z[i], m);
  for (Limb& limb : x) limb = opaque(~limb);
  // That is -(1 + m z). The multiples of a that cancel its limbs are the limbs of the quotient.
  for (size_t i = 0; i < x.size(); ++i) {
    const Limb k = x[i] * a.minus_inverse;
    add_multiple(x.from(i), k, a.limbs);
    x[i] = k;
  }
}

[[gnu::noinline]] int invert(Limbs inverse, ConstLimbs a, ConstLimbs m, Limbs scratch, StackReach& reach) {
  reach.include_caller();
  const size_t n = m.size();
  Pair pair(a, m, scratch.first(Pair::itch(n)));
  const Limbs odd = scratch.slice(Pair::itch(n), n);
  for (size_t i = 0; i < n; ++i) odd[i] = opaque(pair.shifted_f()[i]);
  const Modulus modulus{odd, 0 - inverse_mod_radix(odd[0])};
  Cofactors cofactors(scratch.from(Pair::itch(n) + n), modulus, steps_for(n));
  NoSigns none;
  run_rounds<CommonFactor::detected>(pair, n, none, cofactors);

  // z is 1/a modulo an odd m. For an even m it is -1/m modulo a, so that a divides 1 + m z.
  const Limb even = pair.mask_if_exchanged();
  const Limb exists = pair.mask_if_coprime() & ~mask_if_zero(m);
  const Limb negate = mask_if_negative(pair.top_of_f()) ^ even;
  const ConstLimbs z = normalize(cofactors.finish(), negate, exists & ~mask_if_one(odd), odd);
  const Limbs quotient = scratch.first(n);  // in the pair's place
  exact_quotient(quotient, m, z, modulus);
  for (size_t i = 0; i < n; ++i) inverse[i] = opaque(select(even & exists, quotient[i], z[i]));
  return static_cast<int>(exists & 1);
}

}  // namespace
}  // namespace jacobi::secret

size_t jacobi_sec_invert_itch(size_t n) {
  return n > JACOBI_MAX_LIMBS ? SIZE_MAX : jacobi::secret::invert_itch(n);
}

int jacobi_sec_invert(jacobi_limb* r, const jacobi_limb* a, const jacobi_limb* m, size_t n,
                      jacobi_limb* scratch) {
  using namespace jacobi::secret;
  if (n == 0) return 0;  // nothing has an inverse modulo 0
  const jacobi::Limbs space(scratch, invert_itch(n));
  int exists = 0;
  guarded(space, [&](StackReach& reach) { exists = invert({r, n}, {a, n}, {m, n}, space, reach); });
  return exists;
}

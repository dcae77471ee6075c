// The GCD of any two numbers, with no branch, address or division that depends on their values.
//
// Without their common twos, one of them is odd, and the steps end with f as their GCD or its negative.
#include "jacobi.h"
#include "secret/guard.hpp"
#include "secret/rounds.hpp"

namespace jacobi::secret {
namespace {

constexpr size_t gcd_itch(size_t n) { return n == 0 ? 0 : Pair::itch(n); }

// The factor 2^(64 limbs + bits). Both counts are secret.
struct Twos {
  Limb limbs;
  unsigned bits;
};

// The greatest that divides both. For two zeros, any. It counts by masks, since on some CPUs the time of the
// instruction that counts zeros depends on its operand.
JACOBI_INLINE Twos common_twos(ConstLimbs a, ConstLimbs b) {
  Twos twos{0, 0};
  Limb lowest = 0;  // the lowest limb of a | b that is not zero
  for (size_t i = 0; i < a.size(); ++i) {
    lowest |= (a[i] | b[i]) & mask_if_zero(lowest);
    twos.limbs -= mask_if_zero(lowest);
  }
  for (unsigned width = kLimbBits / 2; width > 0; width /= 2) {
    const unsigned zeros = static_cast<unsigned>(mask_if_zero(lowest << (kLimbBits - width))) & width;
    lowest >>= zeros;
    twos.bits += zeros;
  }
  return twos;
}

// x = y / twos. A shift by whole limbs is one masked move for each bit of their count.
JACOBI_INLINE void divide(Limbs x, ConstLimbs y, Twos twos) {
  const size_t n = x.size();
  for (size_t i = 0; i < n; ++i) x[i] = opaque(funnel_right(i + 1 < n ? y[i + 1] : 0, y[i], twos.bits));
  for (size_t distance = 1; distance < n; distance *= 2) {
    const Limb stay = mask_if_zero(twos.limbs & distance);
    for (size_t i = 0; i < n; ++i) x[i] = opaque(select(stay, x[i], i + distance < n ? x[i + distance] : 0));
  }
}

// x = x * twos, which must fit.
JACOBI_INLINE void multiply(Limbs x, Twos twos) {
  const size_t n = x.size();
  for (size_t i = n; i-- > 0;) x[i] = opaque(funnel_left(x[i], i > 0 ? x[i - 1] : 0, twos.bits));
  for (size_t distance = 1; distance < n; distance *= 2) {
    const Limb stay = mask_if_zero(twos.limbs & distance);
    for (size_t i = n; i-- > 0;) x[i] = opaque(select(stay, x[i], i >= distance ? x[i - distance] : 0));
  }
}

// x = |f| under the mask, and else 0.
JACOBI_INLINE void store_magnitude(Limbs x, const Pair& pair, Limb keep) {
  const ConstLimbs f = pair.shifted_f();
  const Limb negative = mask_if_negative(f.back());
  Sum sum(negative & 1);
  for (size_t i = 0; i < x.size(); ++i) {
    sum.add(funnel_right(f[i + 1], f[i], pair.shift()) ^ negative);
    x[i] = sum.take_limb() & keep;
  }
}

[[gnu::noinline]] void gcd(Limbs result, ConstLimbs a, ConstLimbs b, Limbs scratch, StackReach& reach) {
  reach.include_caller();
  const size_t n = a.size();
  const Twos twos = common_twos(a, b);
  const Limbs f = Pair::room_of_f(scratch).first(n);
  const Limbs g = Pair::room_of_g(scratch).first(n);
  divide(f, b, twos);
  divide(g, a, twos);
  const Limb nonzero = mask_of_bit(f[0] | g[0], 0);
  Pair pair(g, f, scratch);
  NoSigns no_signs;
  NoFollower no_follower;
  run_rounds<CommonFactor::kept>(pair, n, no_signs, no_follower);
  store_magnitude(result, pair, nonzero);
  multiply(result, twos);
}

}  // namespace
}  // namespace jacobi::secret

size_t jacobi_sec_gcd_itch(size_t n) { return n > JACOBI_MAX_LIMBS ? SIZE_MAX : jacobi::secret::gcd_itch(n); }

void jacobi_sec_gcd(jacobi_limb* g, const jacobi_limb* a, const jacobi_limb* b, size_t n,
                    jacobi_limb* scratch) {
  using namespace jacobi::secret;
  if (n == 0) return;
  const jacobi::Limbs space(scratch, gcd_itch(n));
  guarded(space, [&](StackReach& reach) { gcd({g, n}, {a, n}, {b, n}, space, reach); });
}

// The symbol and the GCD by the binary algorithm: the OddGcdKernels. With kSigned they follow the sign of the
// symbol, and without it they only find the GCD. Needs a backend's LongBinaryPair.
#pragma once

#include "binary/reduce-inl.hpp"
#include "binary/words-inl.hpp"

JACOBI_BACKEND_BEGIN

template <bool kIsSigned>
struct SignClient {
  static constexpr bool kSigned = kIsSigned;
  Sign sign;

  JACOBI_INLINE void take(Sign cost) { sign *= cost; }
  JACOBI_INLINE static void take(const BinarySteps& /*steps*/) {}
};

// For an odd pair, in whose limbs it leaves the GCD.
template <bool kSigned, class Numbers>
JACOBI_INLINE GcdAndSign<ConstLimbs> reduce_odd_limbs(Pair pair, Sign sign, Scratch scratch) {
  SignClient<kSigned> client{sign};
  reduce_odd_pair<Numbers>(pair, client, scratch);
  if (pair.size() > 1) return {pair.b(), client.sign};
  const GcdAndSign<Limb> end = reduce_odd_words<kSigned>(pair.a()[0], pair.b()[0], client.sign);
  pair.b()[0] = end.gcd;
  return {pair.b(), end.sign};
}

// Number is Limb or Wide. Divisions come first if the numbers are far apart or very near.
template <bool kSigned, class Number>
GcdAndSign<Number> reduce_words(Number a, Number b, Sign sign) {
  if constexpr (!kSigned) remove_twos(b);
  for (;; std::swap(a, b)) {
    if (b == 1) return {1, sign};
    const Number near = b >> kGapWorthDividing;
    if (a >> kGapWorthDividing > b || a - b < near) a %= b;
    if (b - a < near) {
      sign *= symbol_of_minus_one(low(b));
      a = b - a;
    }
    if (a == 0) return {b, sign};
    sign *= symbol_of_twos(remove_twos(a), low(b));
    if (a >= near && a != 1) break;
    sign *= reciprocity(low(a), low(b));
  }
  if constexpr (sizeof(Number) == sizeof(Limb)) {
    return reduce_odd_words<kSigned>(a, b, sign);
  } else {
    Limb x[] = {low(a), high(a)};
    Limb y[] = {low(b), high(b)};
    const auto end = reduce_odd_limbs<kSigned, SignedLimbs>({{x, 2}, {y, 2}}, sign, Scratch({}));
    return {wide_of(end.gcd), end.sign};
  }
}

template <bool kSigned, class Numbers>
[[gnu::noinline]] GcdAndSign<ConstLimbs> reduce_limbs_as(ConstLimbs a, ConstLimbs b, Sign sign,
                                                         Scratch scratch) {
  [[maybe_unused]] const typename Numbers::Unsigned::Scope scope;
  size_t twos = 0;
  const Pair pair = odd_pair(a, b, twos, scratch);
  return reduce_odd_limbs<kSigned, Numbers>(pair, sign * symbol_of_twos(twos, b[0]), scratch);
}

template <bool kSigned>
GcdAndSign<ConstLimbs> reduce_limbs(ConstLimbs a, ConstLimbs b, Sign sign, const Thresholds& thresholds,
                                    Scratch scratch) {
  return std::max(a.size(), b.size()) < thresholds.window
             ? reduce_limbs_as<kSigned, SignedLimbs>(a, b, sign, scratch)
             : reduce_limbs_as<kSigned, LongBinaryPair>(a, b, sign, scratch);
}

JACOBI_BACKEND_END

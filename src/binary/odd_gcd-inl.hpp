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

// Number is Limb or Wide. Divisions come first if the numbers are far apart or very near.
template <bool kSigned, class Number>
GcdAndSign<Number> reduce_words(Number a, Number b, Sign sign) {
  if constexpr (!kSigned) remove_twos(b);
  while (b != 1) {
    const Number near = b >> kGapWorthDividing;
    if (a >> kGapWorthDividing > b || a - b < near) a %= b;
    if (b - a < near) {
      sign *= symbol_of_minus_one(low(b));
      a = b - a;
    }
    if (a == 0) return {b, sign};
    sign *= symbol_of_twos(remove_twos(a), low(b));
    if (a < near || a == 1) {
      sign *= reciprocity(low(a), low(b));
      std::swap(a, b);
      continue;
    }
    if constexpr (sizeof(Number) > sizeof(Limb)) sign *= steps_to_one_word<kSigned>(a, b);
    if (high(a | b) == 0) [[likely]] {
      const GcdAndSign<Limb> end = reduce_odd_words<kSigned>(low(a), low(b), sign);
      return {end.gcd, end.sign};
    }
    // The low limbs are equal, so the difference has 64 twos or more.
    if (a < b) sign *= symbol_of_minus_one(low(b));
    a = a < b ? b - a : a - b;
  }
  return {1, sign};
}

template <bool kSigned, class Numbers>
[[gnu::noinline]] GcdAndSign<ConstLimbs> reduce_limbs_as(ConstLimbs a, ConstLimbs b, Sign sign,
                                                         Scratch scratch) {
  [[maybe_unused]] const typename Numbers::Unsigned::Scope scope;
  size_t twos = 0;
  Pair pair = odd_pair(a, b, twos, scratch);
  SignClient<kSigned> client{sign * symbol_of_twos(twos, b[0])};
  reduce_odd_pair<Numbers>(pair, client, scratch);
  if (pair.size() > 1) return {pair.b(), client.sign};
  const GcdAndSign<Limb> end = reduce_odd_words<kSigned>(pair.a()[0], pair.b()[0], client.sign);
  pair.b()[0] = end.gcd;
  return {pair.b(), end.sign};
}

template <bool kSigned>
GcdAndSign<ConstLimbs> reduce_limbs(ConstLimbs a, ConstLimbs b, Sign sign, const Thresholds& thresholds,
                                    Scratch scratch) {
  return std::max(a.size(), b.size()) < thresholds.window
             ? reduce_limbs_as<kSigned, SignedLimbs>(a, b, sign, scratch)
             : reduce_limbs_as<kSigned, LongBinaryPair>(a, b, sign, scratch);
}

JACOBI_BACKEND_END

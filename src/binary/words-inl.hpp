// The binary algorithm on one and two words. Needs a backend's word operations.
// Nothing branches but the end of a loop.
#pragma once

#include <array>
#include <utility>

#include "base/carry.hpp"
#include "binary/kernels.hpp"
#include "binary/step.hpp"

JACOBI_BACKEND_BEGIN

// a > kEnoughAfterTwos[twos] tests both a > 1 and twos < kGapWorthDividing, in one comparison.
inline constexpr std::array<Limb, kLimbBits + 1> kEnoughAfterTwos = [] {
  std::array<Limb, kLimbBits + 1> limits{};
  for (size_t twos = 0; twos < limits.size(); ++twos) limits[twos] = twos < kGapWorthDividing ? 1 : ~Limb{0};
  return limits;
}();

// Steps on odd a, b > 1, until a <= 1, or one step has removed kGapWorthDividing twos or more.
JACOBI_INLINE void binary_steps(Limb& a, Limb& b, Sign& sign) {
  SignBits bits;
  BinaryStep step{};
  do {
    step = subtract_smaller(a, b);
    a >>= step.twos % kLimbBits;
    bits.take(step, b);
  } while (a > kEnoughAfterTwos[step.twos]);
  sign *= bits.sign();
}

// The same on numbers of two words each, until both fit one word. A step that finds kGapWorthDividing twos or
// more ends the loop too, and leaves them in a.
JACOBI_INLINE void binary_steps(Wide& a, Wide& b, Sign& sign) {
  TwoLimbs x = a;
  TwoLimbs y = b;
  SignBits bits;
  while ((x.high | y.high) != 0 && (x.low - y.low) % (Limb{1} << kGapWorthDividing) != 0) {
    const BinaryStep step = subtract_smaller(x, y);
    bits.take(step, y.low);
    x = {x.high >> step.twos, x.low >> step.twos | x.high << (0 - step.twos) % kLimbBits};
  }
  a = join(x.high, x.low);
  b = join(y.high, y.low);
  sign *= bits.sign();
  if (high(a | b) == 0) return;
  if (a < b) {
    sign *= reciprocity(low(a), low(b));
    std::swap(a, b);
  }
  a -= b;
}

// Reduces sign * (a|b) for an odd b, where Number is Limb or Wide.
template <class Number>
GcdAndSign<Number> reduce_words(Number a, Number b, Sign sign) {
  while (b != 1) {
    if constexpr (sizeof(Number) > sizeof(Limb)) {
      if (high(a | b) == 0) {
        const GcdAndSign<Limb> end = reduce_words(low(a), low(b), sign);
        return {end.gcd, end.sign};
      }
    }
    if (a >> kGapWorthDividing > b) a %= b;
    if (a == 0) break;
    sign *= symbol_of_twos(remove_twos(a), low(b));
    if (a == 1) return {1, sign};
    if (b >> kGapWorthDividing > a) {
      sign *= reciprocity(low(a), low(b));
      std::swap(a, b);
    } else {
      binary_steps(a, b, sign);
    }
  }
  return {b, sign};
}

JACOBI_BACKEND_END

// Symbols whose denominator comes down to one limb or two. They need no scratch.
#pragma once

#include "api/kronecker.hpp"
#include "arith/remainder.hpp"
#include "reduce/loops.hpp"

namespace jacobi {

// sign * (a|b), for any two words.
JACOBI_INLINE int word_symbol(const Config& config, Limb a, Limb b, Sign sign) {
  if (b % 2 == 0) {
    if (b == 0 || a % 2 == 0) return b == 0 && a == 1 ? 1 : 0;
    sign *= symbol_of_twos(trailing_zeros(b), a);
    b >>= trailing_zeros(b);
  }
  if (b == 1 || a == b) return symbol_from(sign, b == 1);
  const Outcome<Limb> outcome = loops_of(config.set).one_word(a, b, sign);
  return symbol_from(outcome.sign, outcome.gcd == 1);
}

// For a problem whose shorter number has one limb or two. Its odd part becomes the modulus.
JACOBI_INLINE int symbol_over_words(const Config& config, const Problem<ConstLimbs>& problem) {
  const bool turned = problem.numerator.size() < problem.denominator.size();
  const ConstLimbs longer = turned ? problem.denominator : problem.numerator;
  const ConstLimbs shorter = turned ? problem.numerator : problem.denominator;
  Wide modulus = join(shorter.size() == 2 ? shorter[1] : 0, shorter[0]);
  Sign sign = problem.sign;
  if (turned) {
    const unsigned twos = trailing_zeros(shorter[0]);
    modulus >>= twos;
    sign *= symbol_of_twos(twos, longer[0]) * reciprocity(longer[0], low(modulus));
  }
  if (modulus == 1) return symbol_from(sign, true);
  if (high(modulus) == 0)
    return word_symbol(config, scaled_remainder(longer, low(modulus), config.thresholds), low(modulus), sign);
  const Wide rest = longer.size() == 2 ? join(longer[1], longer[0]) : scaled_remainder(longer, modulus);
  const Outcome<Wide> outcome = loops_of(config.set).two_words(rest, modulus, sign);
  return symbol_from(outcome.sign, outcome.gcd == 1);
}

}  // namespace jacobi

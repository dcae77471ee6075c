// Symbols whose denominator comes down to one limb or two. They need no scratch.
#pragma once

#include "arith/remainder.hpp"
#include "reduce/loops.hpp"
#include "reduce/problem.hpp"

namespace jacobi {

// sign * (a|b) for any two numbers, where Number is Limb or Wide.
template <class Number>
JACOBI_INLINE int word_symbol(const Config& config, Number a, Number b, Sign sign) {
  if (b % 2 == 0) {
    if (b == 0 || a % 2 == 0) return b == 0 && a == 1 ? 1 : 0;
    sign *= symbol_of_twos(remove_twos(b), low(a));
  }
  if (b == 1 || a == b) return symbol_from(sign, b == 1);
  const Outcome<Number> outcome = loops_of(config.set).reduce_words(a, b, sign);
  return symbol_from(outcome.sign, outcome.gcd == 1);
}

// For a trimmed problem whose shorter number has one limb or two.
JACOBI_INLINE int symbol_over_words(const Config& config, const Problem<ConstLimbs>& problem) {
  if (problem.longer_size() <= 2)
    return word_symbol(config, wide_of(problem.numerator), wide_of(problem.denominator), problem.sign);
  // The odd part of the shorter number becomes the modulus.
  const bool turned = problem.numerator.size() < problem.denominator.size();
  const ConstLimbs longer = either(turned, problem.denominator, problem.numerator);
  Wide modulus = wide_of(either(turned, problem.numerator, problem.denominator));
  Sign sign = problem.sign;
  if (turned) {
    sign *= symbol_of_twos(remove_twos(modulus), longer[0]);
    sign *= reciprocity(longer[0], low(modulus));
  }
  if (modulus == 1) return symbol_from(sign, true);
  if (high(modulus) != 0) return word_symbol(config, scaled_remainder(longer, modulus), modulus, sign);
  return word_symbol(config, scaled_remainder(longer, low(modulus), config.thresholds), low(modulus), sign);
}

}  // namespace jacobi
